#!/usr/bin/env bash
# Threads, backends, shards, interruptions and stored files: none may change or lose a result.
# shellcheck source=test/dfr/common.sh
source "$(dirname "$0")/common.sh"

code=(--w 23 --wr 26 --n1 8 --k 4 --n2 256)
small=(--n 2053 "${code[@]}")

for experiment in {weight,support,inner}" --n 2053" "concatenated --fit-n --baseline 31"; do
    read -ra run <<<"simulate $experiment ${code[*]} --trials 3001 --seed 5"
    dfr "${run[@]}" --threads 1 --output whole --force >whole.txt
    check "$experiment: any thread count" gives whole "${run[@]}" --threads 5 --json
    check_each_backend "$experiment" whole "${run[@]}"
    for shard in 1 2 3; do
        dfr "${run[@]}" --shard $shard/3 >"part$shard"
    done
    check "$experiment: shards add up to the whole" gives whole merge part3 part1 part2 --json
    check "$experiment: and to its text" gives whole.txt merge part1 part2 part3
done

# The fixtures are files of format version 1, and must stay readable.
support=(simulate support "${small[@]}" --trials 1000)
counts() {
    dfr "$@" --json | jq -e .run
}
same_counts() {
    counts merge "$1" "${@:3}" >stored && read -ra again <<<"$2" && counts "${again[@]}" | cmp stored -
}
check "old shards equal a new run" same_counts support-1of2.json "${support[*]}" support-2of2.json
check "an old inner run does" same_counts inner.json "simulate inner ${small[*]} --trials 1000"
check "it has no ties to report" holds '.rates[0] | .failures > 0 and .failures_with_ties == null' merge inner.json
dfr simulate inner "${small[@]}" --trials 1000 --shard 1/2 | jq 'del(.ties)' >without-ties
dfr simulate inner "${small[@]}" --trials 1000 --shard 2/2 >with-ties
check "nor has its merger with a newer shard" gives <(dfr merge inner.json --json) merge with-ties without-ties --json
jq '.ties.histograms[0].first += 1' with-ties >edited
refuses 1 "edited: damaged" merge edited
check "stored ties equal a new run's" gives <(dfr merge inner-ties.json --json) \
    simulate inner "${small[@]}" --trials 1000 --json
check "an old series does" same_counts concatenated.json "simulate concatenated ${small[*]} --trials 1000 --baseline 31"

dfr merge support-{1,2}of2.json --json >whole
respell() {
    "$@" <support-2of2.json >respelt && gives whole merge support-1of2.json respelt --json
}
windows() {
    printf '\357\273\277' && sed 's/$/\r/'
}
powershell() {
    windows | iconv -f UTF-8 -t "$1"
}
check "reads another layout" respell jq -cS '{run}'
check "reads CRLF and a byte-order mark" respell windows
check "reads UTF-16LE" respell powershell UTF-16LE
check "reads UTF-16BE" respell powershell UTF-16BE
check "reads standard input" gives whole merge support-1of2.json - --json <support-2of2.json

# refuses_edit TEXT COMMAND...: of the second shard, passed through the command.
refuses_edit() {
    "${@:2}" <support-2of2.json >edited
    refuses 1 "edited: $1" merge support-1of2.json edited
}
refuses_edit "the file is empty" true
refuses_edit "the file is cut short" head -c 900
refuses_edit "line 1: not valid JSON" dfr "${support[@]}"
refuses_edit "line 2: more text follows" jq -c '., .'
refuses_edit "line 1: not valid JSON" printf '[%.0s' {1..5000}
refuses_edit "not text" printf 'ab\0cd'
refuses_edit "holds no run" dfr bound --all --json
refuses_edit "the run has format version 2" jq '.run.version = 2'
refuses_edit '"seed" is missing' jq 'del(.run.seed)'
refuses_edit '"n" is too large' jq '.run.n = 1e12'
refuses_edit "there is no shard 3/2" jq '.run.shard = 3'
refuses_edit "damaged: the counts" jq '.run.histograms[0].counts[3] += 1'
refuses_edit "damaged: the counts" jq '.run.histograms[0].first = 250'
refuses_edit "damaged: this simulation has 1 hist" jq '.run.histograms += .run.histograms'
refuses_edit "damaged or edited" jq '.run.histograms[0].first += 1'
refuses_edit "damaged or edited" jq '.run.seed = 2'
mismatch="not a shard of the same simulation as support-1of2.json:"
refuses_edit "$mismatch \"seed\" is 2, not 1" dfr "${support[@]}" --shard 2/2 --seed 2
refuses_edit "$mismatch \"we\" is 9, not 26" dfr "${support[@]}" --shard 2/2 --we 9
refuses_edit "$mismatch \"shards\" is 3, not 2" dfr "${support[@]}" --shard 2/3
refuses_edit "$mismatch \"experiment\" is inner" cat inner.json
refuses_edit "shard 1/2 is repeated" cat support-1of2.json
refuses 1 "missing 1 of 2 shards: 2" merge support-1of2.json
refuses 1 "No such file" merge absent
refuses 1 "Is a directory" merge .
check "--partial reports on what there is" holds '.trials == 2001 and (.complete | not) and .run == null' \
    merge --partial part1 part3

echo precious >kept
refuses 1 "kept exists" "${support[@]}" --output kept
refuses 1 "kept exists" merge inner.json --output kept
check "and the file is kept" grep -q precious kept
refuses 1 "not a regular file" "${support[@]}" --output . --force
refuses 1 "cannot write absent/file" simulate weight "${small[@]}" --trials 1e15 --output absent/file

refuses 1 "interrupted after" merge interrupted.json
dfr resume interrupted.json >/dev/null
check "an old interrupted run resumes to the unbroken one" same_counts interrupted.json \
    "simulate support ${small[*]} --trials 300000"

if has_terminal; then
    interrupt_on_terminal remaining "exec '$program' simulate weight ${small[*]} --trials 1e15 --output stopped"
    check "Ctrl-C ends the run by its signal" test $? -eq 130
    check "a terminal shows the time remaining" grep -qE '[0-9]+:[0-9]{2}:[0-9]{2} remaining' screen
    check "the results so far are printed" grep -q 'mean weight' screen
    counts simulate weight "${small[@]}" --trials "$(jq .run.done stopped)" | jq .histograms >expected
    check "and saved, without a gap" cmp expected <(jq .run.histograms stopped)
else
    check "Ctrl-C on a terminal # SKIP $no_terminal" true
fi
check "no draft is left behind" test -z "$(find . -name '*.tmp')"

finish
