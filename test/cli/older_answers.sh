#!/usr/bin/env bash
# Known answers of older revisions are named by their sizes. The files here have only the sizes.
# shellcheck source=test/cli/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=test/cli/untidy.sh
source "$here/untidy.sh"
use_fixtures HQC-1

# answers HEADER PK SK CT SS [RECORDS]
answers() {
    local record
    [ -z "$1" ] || printf '# %s\n\n' "$1"
    for ((record = 0; record < ${6-1}; record++)); do
        printf 'count = %d\nseed = %096d\n' $record 0
        printf '%s = %.*d\n' pk $((2 * $2)) 0 sk $((2 * $3)) 0 ct $((2 * $4)) 0 ss $((2 * $5)) 0
        echo
    done
}

older='known answers of an older HQC revision'
names="128, 192 and 256 are older revisions' names .* do not interoperate"
while read -r header pk sk ct ss revision; do
    answers "$header" "$pk" "$sk" "$ct" "$ss" >old.rsp
    check "$header of $revision" all_refuse old.rsp \
        "$older \($revision\).*pk has $pk bytes, sk has $sk, ct has $ct"
done <<'END'
HQC-1 2241 2321 4433 32 v5.0.0, or that of liboqs 0.16
HQC-3 4514 4602 8978 32 v5.0.0, or that of liboqs 0.16
HQC-5 7237 7333 14421 32 v5.0.0, or that of liboqs 0.16
HQC-128 2249 2305 4433 64 round 4, April 2023 to February 2025
HQC-192 4522 4586 8978 64 round 4, April 2023 to February 2025
HQC-256 7245 7317 14421 64 round 4, April 2023 to February 2025
HQC-128 2249 2289 4497 64 round 4, October 2022
HQC-256 7245 7285 14485 64 round 4, October 2022
HQC-192 4522 4562 9026 64 round 3
HQC-RMRS-128 2249 2289 4481 64 round 3
HQC-RMRS-256 7535 7575 15047 64 round 2, May 2020
HQC-128 3024 3064 6017 64 round 2, May 2020
HQC_256_3_CCA2 8897 8937 17777 64 round 2
END

answers HQC-1 2241 2321 4433 32 100 >old.rsp
check "a full file, of over 1 MiB" all_refuse old.rsp "$older \(v5.0.0"
answers HQC-128 2249 2305 4433 64 100 >old.rsp
check "the header's name is explained" all_refuse old.rsp "$older .*header says HQC-128; $names"
head -n 10 old.rsp >short.rsp
wrapped() { fold -w 77; }
for change in "${untidy_changes[@]}" wrapped; do
    check "$change" exits 1 "$older \(round 4" hqc info - < <("$change" <short.rsp)
done
answers '' 2241 2321 4433 32 >old.rsp
check "no header" all_refuse old.rsp "$older \(v5.0.0"
answers HQC-1 2241 2305 4433 32 >old.rsp
check "an older sk among other sizes" all_refuse old.rsp "$older, and"
answers hqc_192 100 200 300 64 >old.rsp
check "an older name with unknown sizes" all_refuse old.rsp "$older, .*hqc_192; $names"

hqc kat --scheme HQC-1 >ours.rsp
refused 1 'a public key is expected, but these are HQC-1 known answers$' \
    encaps --public ours.rsp --ciphertext out
sed '1s/HQC-1/HQC-128/' ours.rsp >renamed.rsp
refused 1 "have the sizes of HQC-1 .*header says HQC-128; $names" info renamed.rsp
refused 1 "add --scheme HQC-1 .*header says HQC-128; $names" kat --check renamed.rsp
check "with --scheme, the answers decide" \
    prints 'all 100 records match' hqc kat --check renamed.rsp --scheme HQC-1
sed '1s/HQC-1/HQC-3/' ours.rsp >renamed.rsp
refused 1 'says HQC-3, but their sizes do not: pk has 2241 bytes' info renamed.rsp

answers Kyber512 800 1632 768 32 >other.rsp
check "another KEM's" all_refuse other.rsp 'neither the header nor the sizes .* pk has 800 bytes'
answers '' 0 0 0 0 2 >ours.req
check "a request" all_refuse ours.req 'NIST request'
finish
