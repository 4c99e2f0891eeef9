#!/usr/bin/env bash
# hqc kat, and the NIST headers. Further arguments are nist_harness.c built for each set.
mapfile -t harnesses < <(realpath "${@:2}")
# shellcheck source=test/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=test/cli/untidy.sh
source "$here/untidy.sh"

has_official_digest() {
    hqc kat --scheme "$1" >"$1.rsp" &&
        grep -A 1 -x "set = $1" "$here/../vectors/digests.txt" |
        grep -x "kat_sha256 = $(sha256sum <"$1.rsp" | cut -d ' ' -f 1)"
}

fixtures_are_record_0() {
    local pair
    for pair in sk:private pk:public ct:ciphertext ss:secret; do
        head -n 8 "$1.rsp" |
            grep -qix "${pair%:*} = $(pem_bytes "$fixtures/$1/${pair#*:}.pem" | to_hex)" || return
    done
}

harness_agrees() {
    "$1" >harness.out && cmp harness.out "$(sed -n '1s/# //p' harness.out).rsp"
}

for set in $(all_sets); do
    check "$set has the recorded digest" has_official_digest "$set"
    check "$set fixtures are record 0" fixtures_are_record_0 "$set"
done
for harness in "${harnesses[@]}"; do
    check "${harness##*/} writes the same file" harness_agrees "$harness"
done

good=HQC-1.rsp
all_match='^HQC-1: all 100 records match'
to_file() {
    hqc kat --scheme HQC-1 --backend ref --output named.rsp && cmp named.rsp "$good"
}
check "--output" to_file
check "--check" prints '^HQC-RMRS-256: all 100' hqc kat --check HQC-RMRS-256.rsp
check "--scheme stands in for the header" \
    prints "$all_match" hqc kat --check - --scheme HQC-1 < <(sed 1d $good)
check "info knows the file" prints '^HQC-1 known answers' hqc info $good
check "and one with no header" prints '^HQC-3 known answers, by their' hqc info - < <(sed 1d HQC-3.rsp)
check "the header has any spelling" prints "$all_match" hqc kat --check - < <(sed 1s/HQC-1/hqc_1/ $good)

wrapped_in_lower_case() { tr A-F a-f | fold -w 77; }
for change in "${untidy_changes[@]}" wrapped_in_lower_case; do
    check "--check: $change" prints "$all_match" hqc kat --check - < <("$change" <$good)
done
rm -- *.rsp harness.out
hqc kat --scheme HQC-1 >"$scratch/good"
good=$scratch/good

# differs PATTERN: the file on standard input is refused.
differs() {
    refused 1 "$1" kat --check -
}

# Changes the last digit of a field, in records 2 and 5.
altered() {
    sed -E "/^count = [25]$/,/^$/{/^$1 =/{s/0$/1/;t;s/.$/0/}}" "$good"
}
differs 'record 2: count differs' < <(altered count)
for field in seed:47 pk:2240 sk:31 ct:4432 ss:31; do
    differs "record 2: ${field%:*} differs at byte ${field#*:} " < <(altered "${field%:*}")
done
differs 'record 1: sk differs: it has 2321 bytes.*older HQC revision' \
    < <(sed "13s/.*/sk = $(printf '%04642d' 0)/" "$good")
differs 'record 0: pk differs at byte 0 .* sizes are those of v5.1.0, so it is damaged' \
    < <(sed '5s/= ../= 00/' "$good")
differs 'record 0: pk differs.*size of an HQC-1 public key' < <(sed 1s/HQC-1/HQC-3/ "$good")
differs 'record 0: sk is missing at line 6' < <(sed 6d "$good")
differs 'record 0: pk is not hex at line 5' < <(sed '5s/$/!/' "$good")
differs 'record 1: pk differs.*truncated' < <(head -c 15000 "$good")
differs 'record 1: truncated: the file ends before ct' < <(head -n 13 "$good")
differs 'record 1: truncated: the file ends within line 12' < <(head -n 11 "$good" && printf p)
differs 'record 0: truncated: the file ends before seed' < <(head -n 3 "$good")
differs 'record 2 is missing; those before it match' < <(head -n 16 "$good")
differs 'record 100: count differs' < <(cat "$good" "$good")
differs 'add --scheme HQC-1$' < <(sed 1d "$good")
differs 'not a known-answer file' </dev/null
refused 1 'wrong parameter set' kat --check "$good" --scheme HQC-3
refused 2 'needs --scheme NAME or --check FILE' kat
refused 2 'does not take --output' kat --check "$good" --output new

# Input that never ends is judged as it arrives.
differs 'not a known-answer file' < <(yes)
differs 'line 1 is too long' </dev/zero
differs 'record 0: pk differs' < <(head -n 5 "$good" && yes 00)
finish
