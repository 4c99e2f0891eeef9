#!/usr/bin/env bash
# Usage: randomness.sh HQC HQC_BENCH WITHOUT_RANDOMNESS
# When the system gives no random bytes, the programs pass on its reason and write nothing.
bench=$(realpath "$2")
without=$(realpath "$3")
# shellcheck source=test/cli/common.sh
source "$(dirname "$0")/common.sh"
use_fixtures HQC-1

if ! "$without" ENOSYS true; then
    echo "skipped: system calls cannot be filtered here"
    exit 77
fi

for pair in 'ENOSYS:Function not implemented' 'EPERM:Operation not permitted'; do
    error=${pair%:*}
    message="the operating system gave no random bytes: ${pair#*:}$"
    check "keygen, $error" harmlessly silently exits 1 "^hqc: $message" \
        "$without" "$error" "$program" keygen --private key --public pub
    check "encaps, $error" harmlessly silently exits 1 "^hqc: $message" \
        "$without" "$error" "$program" encaps --public public.pem --ciphertext ct
    check "hqc-bench, $error" exits 1 "^hqc-bench: $message" \
        "$without" "$error" "$bench" --scheme HQC-1 --samples 1
done
check "decaps needs none" prints "^$(cat secret.hex)$" \
    "$without" ENOSYS "$program" decaps --private private.pem --ciphertext ciphertext.pem
finish
