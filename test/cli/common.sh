# shellcheck shell=bash
# Sourced by the tests of the hqc program, whose path is their first argument.
program=$(realpath "$1")
here=$(realpath "$(dirname "${BASH_SOURCE[0]}")")
fixtures=$here/fixtures/v1
# shellcheck source=test/cli/checks.sh
source "$here/checks.sh"

hqc() {
    "$program" "$@"
}

# The names, modes and contents of the files here.
snapshot() {
    find . -printf '%p %y %m %l\n' -type f -exec cksum {} + | sort
}

unchanged_since() {
    [ "$1" = "$(snapshot)" ] || diff <(echo "$1") <(snapshot) >&2
}

# harmlessly COMMAND...: the command succeeds, and leaves this folder as it was.
harmlessly() {
    local before
    before=$(snapshot)
    "$@" && unchanged_since "$before"
}

silently() {
    "$@" >"$scratch/output" && [ ! -s "$scratch/output" ]
}

# refused STATUS PATTERN ARGUMENT...: hqc fails so, prints no result and changes no file.
refused() {
    check "refuses with '$2': ${*:3}" harmlessly silently exits "$1" "$2" hqc "${@:3}"
}

# Copies a set's fixtures here.
use_fixtures() {
    cp "$fixtures/$1"/* .
}

# The bytes of a clean PEM file, as other software decodes them.
pem_bytes() {
    sed '/^-----/d' "$1" | base64 -d
}

to_hex() {
    od -An -v -tx1 | tr -d ' \n'
    echo
}

all_sets() {
    ls "$fixtures"
}

# Every way in which a command reads the file that is named last. It needs a set's fixtures here.
readers=(
    'info'
    'kat --check'
    'kat --scheme HQC-1 --check'
    {'pubkey --public out','decaps --ciphertext ciphertext.pem'}' --private'
    'decaps --private private.pem --ciphertext'
    'encaps --ciphertext out --public'
    'encaps --ciphertext out --format raw --public'
    {'pubkey --public out','decaps --ciphertext ciphertext.pem'}' --scheme HQC-1 --format raw --private'
    'decaps --private private.pem --format '{raw,hex}' --ciphertext'
    'encaps --ciphertext out --scheme HQC-1 --format '{raw,hex}' --public'
)

# all_refuse FILE PATTERN: every reader fails with that message, and writes nothing.
all_refuse() {
    local reader words
    for reader in "${readers[@]}"; do
        read -ra words <<<"$reader"
        echo "hqc $reader $1" >&2
        silently exits 1 "^hqc: $1: .*$2" hqc "${words[@]}" "$1" && [ ! -e out ] &&
            [[ $(<"$scratch/errors") != *truncated* ]] || return
    done
}
