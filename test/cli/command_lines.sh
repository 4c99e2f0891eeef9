#!/usr/bin/env bash
# Usage: command_lines.sh HQC HQC_DFR HQC_BENCH
# The three programs read options and the names of sets alike, and each keeps what it has accepted.
dfr_program=$(realpath "$2")
bench_program=$(realpath "$3")
# shellcheck source=test/cli/common.sh
source "$(dirname "$0")/common.sh"
use_fixtures HQC-1

hqc-dfr() {
    "$dfr_program" "$@"
}

hqc-bench() {
    "$bench_program" "$@"
}

quick_bench() {
    hqc-bench --samples 1 --batch 1 --backend ref "$@"
}

# Each of these prints the name of the set that it took.
set_in_hqc() {
    hqc keygen --scheme "$1" --private key --public - --force
}

set_in_dfr() {
    hqc-dfr bound --scheme "$1" --json
}

set_in_bench() {
    quick_bench --scheme "$1" --json
}

# takes_set RUNNER SPELLING NAME: that set, and no other.
takes_set() {
    "$1" "$2" >"$scratch/output" &&
        grep -oE '(BEGIN |"scheme": *")[A-Za-z0-9-]+' "$scratch/output" |
        sed -E 's/.*[ "]//' | sort -u | diff - <(echo "$3")
}

older="128, 192 and 256 are older revisions' names for the levels of HQC-1, HQC-3 and HQC-5,"
older+=" and those revisions do not interoperate with this one$"
for runner in set_in_hqc set_in_dfr set_in_bench; do
    for pair in {hqc1,HQC_1,hqc-1,'Hqc 1'}:HQC-1 hqc3:HQC-3 HQC_5:HQC-5 hqcrmrs128:HQC-RMRS-128 \
        HQC_RMRS_192:HQC-RMRS-192 hqc-rmrs256:HQC-RMRS-256; do
        check "$runner takes ${pair%:*}" takes_set $runner "${pair%:*}" "${pair#*:}"
    done
    for name in hqc-128 HQC128 hqc_192 HQC-256 hqc-128-1; do
        check "$runner explains $name" exits 2 "'$name': $older" $runner $name
    done
    for name in hqc hqc2 hqc-1- hqc--1 h-qc1 hqc10 hqc-1280 hqc-rmrs-1-28; do
        check "$runner refuses $name" \
            exits 2 "unknown scheme '$name'; this build has HQC-1, HQC-3" $runner $name
    done
done
for pair in bch128:BCH-128 BCH_128_SHORT:BCH-128-short setI:BCH-128-short set_ii:HQC-RMRS-128; do
    check "hqc-dfr takes ${pair%:*}" takes_set set_in_dfr "${pair%:*}" "${pair#*:}"
done
check "--against is spelt alike" \
    prints '"against_n": *17669' hqc-dfr bound --scheme set-II --against hqc1 --json
check "and refused alike" exits 2 "$older" hqc-dfr bound --scheme set-II --against hqc128

version=$(hqc --version)
version=${version#hqc }
for name in hqc hqc-dfr hqc-bench; do
    for option in -h --help; do
        check "$name $option" prints "^Usage: $name " $name $option
        check "$name $option, whatever follows" prints "^Usage: $name " $name $option --bogus a b c
    done
    check "$name --version" prints "^$name $version$" $name --version
    check "$name --version, whatever follows" prints "^$name $version$" $name --version --scheme 7 -x
    check "$name: an unknown option" exits 2 "unknown option '--bogus'" $name --bogus
    check "$name: an unknown letter" exits 2 "unknown option '-x'" $name -x
    check "$name: no name" exits 2 "unknown option '--=1'" $name --=1
    check "$name: no value" exits 2 "--scheme needs a value, NAME" $name --scheme
    check "$name: a value for a switch" exits 2 "--help takes no value" $name --help=me
done

# alike COMMAND... = COMMAND...: both succeed, and print the same.
alike() {
    local first=()
    while [ "$1" != = ]; do
        first+=("$1") && shift
    done
    "${first[@]}" >"$scratch/first" && "${@:2}" >"$scratch/second" && [ -s "$scratch/first" ] &&
        cmp "$scratch/first" "$scratch/second"
}

cp public.pem ./--key
cp public.pem ./-k
cp public.pem help
plain=(hqc info public.pem)
check "hqc: options before the command" alike "${plain[@]}" = hqc --scheme=HQC-1 info public.pem
check "hqc: an operand after --" alike "${plain[@]}" = hqc info -- --key
check "hqc: the command after --" alike "${plain[@]}" = hqc -- info --key
check "hqc: a file called help" alike "${plain[@]}" = hqc info help
check "hqc: a value with two dashes, after =" hqc encaps --public=--key --ciphertext a
check "hqc: a value with one dash" hqc encaps --public -k --ciphertext b
check "hqc: a switch twice" hqc encaps --public -k --ciphertext b --force --force
check "hqc: help as a command" alike hqc --help = hqc help keygen
check "hqc: help after any command" alike hqc --help = hqc sign -h
check "hqc: help outranks the version" alike hqc --help = hqc --version info --help
check "hqc: the version after a command" alike hqc --version = hqc keygen --version

plain=(hqc-dfr bound --scheme HQC-1 --json)
check "hqc-dfr: options before the command" alike "${plain[@]}" = hqc-dfr --json --scheme=HQC-1 bound
check "hqc-dfr: a switch twice" alike "${plain[@]}" = "${plain[@]}" --json --
check "hqc-dfr: options around an operand" \
    alike hqc-dfr simulate weight --scheme set-II --trials 3 --json = \
    hqc-dfr simulate --scheme set-II --trials=3 --json -- weight
check "hqc-dfr: help as a command" alike hqc-dfr --help = hqc-dfr help bound --bogus
check "hqc-dfr: a command's help" prints '^  --trials N  ' hqc-dfr simulate -h
check "hqc-dfr: the version outranks help" alike hqc-dfr --version = hqc-dfr --version --help
check "hqc-dfr: the version after a command" alike hqc-dfr --version = hqc-dfr bound --version
check "hqc-dfr: --n is never --n2" exits 2 "'search' has no option --n;" hqc-dfr search --n 256
check "hqc-dfr: no command" exits 2 '^Usage: hqc-dfr COMMAND' hqc-dfr --json

# The keys of the report, which show the options that took effect.
shape() {
    hqc-bench "$@" | grep -oE '"([a-z_]+":|HQC[^"]*"|ref")'
}

check "hqc-bench: the shortest abbreviations" \
    alike shape --scheme HQC-1 --backend ref --samples 1 --batch 1 --threads 1 --kernels --profile \
    --memory --json = shape --sc HQC-1 --bac=ref --sa 1 --bat 1 --t=1 --k --pr --m --j --j --
check "hqc-bench: abbreviated help, after an operand" alike hqc-bench --help = hqc-bench word --h
check "hqc-bench: an ambiguous one" exits 2 "could be --backend or --batch" hqc-bench --ba 1
check "hqc-bench: a value with two dashes" exits 1 '\./--json: ' quick_bench --pe --json
check "hqc-bench: an operand" exits 2 "'--json': only options" hqc-bench -- --json
finish
