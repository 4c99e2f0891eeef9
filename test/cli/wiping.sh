#!/usr/bin/env bash
# No secret is left in memory when hqc exits. The argument is the program built with memory_dump.c.
# shellcheck source=test/cli/common.sh
source "$(dirname "$0")/common.sh"

# holds FILE...: the dump has half of one of these PEM secrets, raw, in hex or in base64.
holds() {
    local file hex base64 raw=() text=()
    for file in "$@"; do
        base64=$(sed -n 2p "$file") && hex=$(base64 -d <<<"$base64" | to_hex)
        raw+=(-e "${hex:0:32}" -e "${hex:32}")
        text+=(-e "${base64:0:21}" -e "${base64:21:21}")
    done
    grep -qaF "${raw[@]}" "${text[@]}" dump || grep -qF "${raw[@]}" dump.hex
}

# remains 'FILE...' ARGUMENT...: prints whether the secrets outlive that command.
remains() {
    local secrets
    read -ra secrets <<<"$1"
    hqc "${@:2}" 3>dump >/dev/null
    [ -s dump ] && basenc --base16 -w 0 dump | tr A-F a-f >dump.hex || return
    if holds "${secrets[@]}"; then echo found; else echo clean; fi
}

wiped() {
    check "nothing remains of $1 after ${*:2}" prints clean remains "$@"
    NO_WIPING=1 check "  and it would without wiping" prints found remains "$@"
}

use_fixtures HQC-1
head -n 2 private.pem >truncated.pem
sed -n 2p private.pem >bare
wiped key keygen --private key --public pub --force
wiped sent encaps --public public.pem --ciphertext ct --secret sent --force
wiped private.pem pubkey --private private.pem --public -
wiped private.pem pubkey --private private.pem --public /dev/full
wiped private.pem pubkey --private truncated.pem --public -
wiped private.pem info private.pem
wiped private.pem info private.raw
wiped private.pem info private.hex
wiped private.pem info bare
wiped private.pem kat --check private.pem
for format in pem hex raw; do
    wiped 'private.pem secret.pem' decaps --scheme HQC-1 --format $format \
        --private private.$format --ciphertext ciphertext.$format
done
finish
