# shellcheck shell=bash
# Sourced by the command-line tests, whose first argument is hqc-dfr. They run in an empty folder.
set -u

needs() {
    if ! command -v "$1" >/dev/null; then
        echo "1..0 # SKIP $1 is missing"
        exit 0
    fi
}

needs jq
program=$(realpath "$1")
here=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch" || exit 1
cp "$here"/fixtures/*.json .
checks=0

dfr() {
    "$program" "$@"
}

# check DESCRIPTION COMMAND...: one line of the Test Anything Protocol.
check() {
    checks=$((checks + 1))
    if "${@:2}" >&2; then
        echo "ok $checks - $1"
    else
        echo "not ok $checks - $1"
    fi
}

# holds FILTER ARGUMENT...: the jq filter is true of the command's JSON.
holds() {
    # shellcheck disable=SC2016
    local near='def near($x; $within): type == "number" and (. - $x | fabs) <= $within;'
    dfr "${@:2}" --json >report && jq -e "$near $1" report >/dev/null
}

# prints PATTERN ARGUMENT...
prints() {
    dfr "${@:2}" >report && grep -qE -e "$1" report
}

# gives FILE ARGUMENT...: the output is that file, byte for byte.
gives() {
    dfr "${@:2}" >report && cmp "$1" report
}

ends_with() {
    dfr "${@:3}" >report 2>message
    local status=$?
    cat message
    [ "$status" -eq "$1" ] && grep -qF -e "$2" message && [ ! -s report ]
}

# refuses STATUS TEXT ARGUMENT...: it prints nothing but a message with that text.
refuses() {
    check "refuses: $2" ends_with "$@"
}

# check_each_backend DESCRIPTION FILE ARGUMENT...: each gives that JSON.
check_each_backend() {
    local backend
    for backend in ref avx2 vpclmul avx512; do
        if dfr simulate support --scheme HQC-1 --trials 1 --backend $backend >/dev/null 2>&1; then
            check "$1: $backend" gives "${@:2}" --backend $backend --json
        else
            check "$1: $backend # SKIP it cannot run here" true
        fi
    done
}

# shellcheck source=test/terminal.sh
source "$here/../terminal.sh"

# Progress appears only on a terminal, and only once signals are caught: so it tells when to press.
press_ctrl_c_at() {
    local tenths
    for ((tenths = 0; tenths < 3000; tenths++)); do
        grep -qs "$1" screen && break
        sleep 0.1
    done
    printf '\3'
}

# interrupt_on_terminal PATTERN COMMAND_LINE: leaves what it showed in the file `screen`.
interrupt_on_terminal() {
    rm -f screen
    press_ctrl_c_at "$1" | SHELL=/bin/sh script --quiet --flush --return --command "$2" screen >/dev/null
}

finish() {
    echo "1..$checks"
}
