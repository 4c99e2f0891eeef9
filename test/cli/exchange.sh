#!/usr/bin/env bash
# The command line, and key exchanges through files.
# shellcheck source=test/cli/common.sh
source "$(dirname "$0")/common.sh"
manual=$(dirname "$program")/hqc.1

# exchange OPTION...: a fresh key pair and ciphertext give both sides one secret.
exchange() {
    local options=("$@") sent
    hqc keygen --private key --public pub "${options[@]}" &&
        hqc pubkey --private key --public - "${options[@]}" | cmp - pub &&
        sent=$(hqc encaps --public pub --ciphertext ct "${options[@]}") &&
        [[ $sent =~ ^[0-9a-f]{64}$ ]] &&
        prints "^$sent$" hqc decaps --private key --ciphertext ct "${options[@]}"
}

# matches_fixtures SET FORMAT OPTION...: the stored files are read, and written again exactly.
matches_fixtures() {
    local folder=$fixtures/$1 format=$2
    local options=(--private "$folder/private.$format" "${@:3}")
    hqc pubkey "${options[@]}" --public - | cmp - "$folder/public.$format" &&
        hqc decaps "${options[@]}" --ciphertext "$folder/ciphertext.$format" --secret - |
        cmp - "$folder/secret.$format"
}

built_in=$(hqc info | grep "^Built in:")
for set in $(all_sets); do
    for format in pem hex raw; do
        check "$set exchange in $format" exchange --force --scheme "$set" --format "$format"
    done
    for backend in ref avx2 vpclmul avx512; do
        if [[ $built_in, == *" $backend,"* ]]; then
            check "$set fixtures on $backend" matches_fixtures "$set" pem --backend "$backend"
        else
            skip "$set fixtures on $backend" "it is not built, or cannot run here"
        fi
    done
done
for format in hex raw; do
    check "$format fixtures" matches_fixtures HQC-1 "$format" --format="$format" --scheme=hqc-1
done

default_is_hqc_3() {
    exchange --force && prints '^-----BEGIN HQC-3 PRIVATE KEY-----$' cat key
}
check "the default is HQC-3 in PEM" default_is_hqc_3

results_are_fresh() {
    exchange --force && mv key old.key && exchange --force && ! cmp key old.key &&
        [ "$(hqc encaps --public pub --ciphertext /dev/null)" != \
            "$(hqc encaps --public pub --ciphertext /dev/null)" ]
}
check "keys and secrets differ from run to run" results_are_fresh

pipeline() {
    cp key copy.key
    hqc pubkey --private - --public - <key | hqc encaps --public - --ciphertext - --secret sent |
        hqc decaps --private copy.key --ciphertext - --secret received && cmp sent received
}
check "- is standard input and output" pipeline

use_fixtures HQC-1
secret=$(cat secret.hex)
check "a PEM key names the set for a raw ciphertext" \
    prints "^$secret$" hqc decaps --private private.pem --ciphertext ciphertext.raw --format raw

rejects_implicitly() {
    sed 's/^./0/' ciphertext.hex >altered.hex
    local other
    other=$(hqc decaps --private private.pem --ciphertext altered.hex --format hex) &&
        [[ $other =~ ^[0-9a-f]{64}$ && $other != "$secret" ]]
}
check "an altered ciphertext gives another secret and no error" rejects_implicitly

check "--version" prints '^hqc [0-9]+\.[0-9]+\.[0-9]+$' hqc --version
for request in --help -h help 'keygen --help'; do
    read -ra words <<<"$request"
    check "$request" prints '^Usage: hqc keygen' hqc "${words[@]}"
done
for option in $(hqc --help | grep -oE -- '--[a-z]+' | sort -u); do
    check "the manual has $option" grep -qF -- "${option//-/\\-}" "$manual"
done

check "info lists sizes" prints '^HQC-RMRS-256 +32 +7527 +14999 +32$' hqc info
check "info names the CPU" prints "^CPU: +$(uname -m)" hqc info
check "info follows --backend" prints '^Backend: +ref$' hqc --backend ref info
check "info on PEM" prints '^HQC-1 ciphertext, 4433 bytes, format pem$' hqc info ciphertext.pem
check "info on hex" prints '^HQC-1 public key, 2241 bytes, format hex' hqc info - <public.hex
check "info on a raw secret" prints '^private key or shared secret .* raw$' hqc info -- private.raw
check "info shows no secret" test "$(hqc info private.pem)" = 'HQC-1 private key, 32 bytes, format pem'

refused 1 'wrong parameter set' info public.raw --scheme HQC-3
refused 2 'a command is needed'
refused 2 "unknown command 'sign'" sign
refused 2 "unknown option '--priv'" keygen --priv a --public b
refused 2 'needs --public' keygen --private a
refused 2 'private needs a value' keygen --private --public b
refused 2 'public needs a value' keygen --private a --public=
refused 2 'given twice' keygen --private a --private b --public c
refused 2 'force takes no value' keygen --private a --public b --force=no
refused 2 'does not take --secret' keygen --private a --public b --secret c
refused 2 "unexpected argument 'c'" keygen --private a --public b c
refused 2 "unexpected argument 'b'" info a b
refused 2 "unknown scheme 'HQC-128'.*HQC-1, HQC-3" keygen --private a --public b --scheme HQC-128
refused 2 "unknown format 'der'" keygen --private a --public b --format der
refused 2 "unknown backend 'neon'" info --backend neon
refused 2 'add --scheme' encaps --public public.raw --ciphertext a --format raw
refused 2 'cannot share standard output' keygen --private - --public -
refused 2 'add --secret' encaps --public public.pem --ciphertext -
refused 2 'cannot share standard input' decaps --private - --ciphertext -
finish
