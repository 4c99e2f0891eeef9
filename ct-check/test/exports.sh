#!/usr/bin/env bash
# No public function escapes the audit by its name. The arguments are the C compiler.
set -euo pipefail
cd "$(dirname "$0")/../.."
source scripts/tally.sh

compiler=("$@")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# build FILE SOURCE
build() {
    "${compiler[@]}" -shared -fPIC -o "$work/$1" -x c - <<<"$2"
}

# audit FUNCTION: of a library that exports it beside hqc_decaps, which alone is called.
audit() {
    build library "void hqc_decaps(void) {} void $1(void) {}" &&
        ct-check/exports "$work/library" "$work/program"
}

escapes_not() {
    local output
    ! output=$(audit "$1" 2>&1) && [[ $output == *"does not call $1" ]]
}

build program 'void hqc_decaps(void); void call(void) { hqc_decaps(); }'
check "an exempt function need not be called" audit hqc_coins_bytes
for name in hqc_seed_to_bytes hqc_scheme_derive hqc_secret_version hqc_decaps_key_into hqc_coins; do
    check "$name must be called" escapes_not $name
done
finish
