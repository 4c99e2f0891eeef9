#!/usr/bin/env bash
# Usage: chart.sh HQC_BENCH PEER
# Checks that scripts/performance-chart draws whatever sets and backends a run has.
set -euo pipefail
source scripts/tally.sh
bench=$1 peer=$2

if ! command -v jq >/dev/null || ! command -v gnuplot >/dev/null; then
    echo "skipped: jq or gnuplot is missing"
    exit 77
fi

json=$("$bench" --json --samples 1 --batch 1 --scheme HQC-1 --scheme HQC-3 --backend ref --peer "$peer")

# chart FILTER: of the run, as the jq filter changes it.
chart() {
    scripts/performance-chart <(jq "$1" <<<"$json")
}

# draws FILTER LABEL...: exactly these sets, bars and mentions of ticks.
draws() {
    chart "$1" | grep -v '<title>' | grep -oE 'HQC-[0-9]|best peer|\<ref\>|\<new_[a-z]+|TSC ticks' |
        LC_ALL=C sort -u | diff - <(printf '%s\n' "${@:2}")
}

refuses() {
    local output
    ! output=$(chart "$1" 2>&1) && grep -F "is not the output of hqc-bench" <<<"$output"
}

check "backends that it has never heard of, without ref" \
    draws 'del(.tsc_mhz) | .operations += [.operations[] | .backend = ("new_a", "new_b", "new_c")]' \
    HQC-1 "best peer" new_a new_b new_c
check "ref alone, with ticks" draws '.tsc_mhz = 2000' HQC-1 "TSC ticks" "best peer" ref
check "every set, if there is no peer" draws 'del(.tsc_mhz, .peers)' HQC-1 HQC-3 ref
check "an empty file" refuses empty
check "other JSON" refuses '{}'
check "a name that is not plain" refuses '.operations[0].backend = "a b"'
finish
