# shellcheck shell=bash disable=SC2034,SC2154
# The compilers that ct-check/run builds with. Each has a label, for its builds, logs and rows.

# For those that were named by a path. Every other label is a command.
declare -A path_of=()
# The major version of each clang.
declare -A clang_version=()
for compiler in "${clangs[@]}"; do clang_version[$compiler]=${compiler#clang-}; done

# The system's gcc makes the shipped build. Its label has the version, if that is a command too.
shipped_compiler() {
    local version
    version=$(gcc -dumpfullversion)
    if [ "$("gcc-${version%%.*}" -dumpfullversion 2>/dev/null)" = "$version" ]; then
        echo "gcc-${version%%.*}"
    else
        echo gcc
    fi
}

# Usage: command_of LABEL
command_of() {
    echo "${path_of[$1]:-$1}"
}

is_installed() {
    command -v "$(command_of "$1")" >/dev/null
}

# Usage: predefined LABEL MACRO. Prints the macro's value.
predefined() {
    "$(command_of "$1")" -x c -dM -E /dev/null 2>/dev/null | sed -n "s/^#define $2 //p"
}

# Usage: add_compiler NAME_OR_PATH. Appends its label to `compilers`, or refuses it.
add_compiler() {
    local label=$1 path
    if [ "$1" = gcc ]; then
        label=$shipped
    elif [[ $1 == */* ]]; then
        path=$(cd "$started_in" && realpath -ms -- "$1")
        # Two folders may each hold a gcc.
        label=$(printf %s "${path##*/}" | tr -c 'A-Za-z0-9.+-' _)@$(cksum <<<"$path" | cut -d ' ' -f 1)
        path_of[$label]=$path
    fi
    if [[ $label =~ ^(gcc|clang)(-[0-9]+)?$ ]]; then
        install_compiler "$label"
    fi
    is_installed "$label" || refuse "the compiler '$1' is not installed"
    [ -n "$(predefined "$label" __GNUC__)" ] || refuse "'$1' is neither gcc nor clang"
    clang_version[$label]=$(predefined "$label" __clang_major__)
    contains "$label" "${compilers[@]}" || compilers+=("$label")
}

# Usage: install_compiler LABEL. It is no failure if this system has no such package.
install_compiler() {
    is_installed "$1" || scripts/need "$1" ||
        ! apt-cache policy "^$1\$" 2>/dev/null | grep '^  [^ ]*: [0-9]' >/dev/null
}
