#!/usr/bin/env bash
# The command estimate: its values against other methods, its warnings, and its stored runs.
# shellcheck source=test/dfr/common.sh
source "$(dirname "$0")/common.sh"

# agrees LOG2_RATE WITHIN ARGUMENT...: and the interval is tight enough for that to mean something.
agrees() {
    holds "(.log2_dfr | near($1; $2)) and .log2_dfr_high - .log2_dfr_low < 2 * $2
           and .log2_dfr_at_least < .log2_dfr" estimate "${@:3}"
}

# Here the channels differ, and a fifth of the messages survive more than delta wrong words.
code=(--n 1283 --n1 10 --k 2 --n2 128)
tiny=("${code[@]}" --w 17 --wr 19)
dfr simulate concatenated "${tiny[@]}" --lengths 10 --trials 5e5 --json >direct
hqc=$(jq '.rates[0].log2_hqc' direct) bsc=$(jq '.rates[0].log2_bsc' direct)
check "the direct rates differ" jq -en "$bsc - $hqc > 0.5"
check "agrees with direct simulation" agrees "$hqc" 0.2 "${tiny[@]}" --steps 200 --particles 64
check "and on the BSC" agrees "$bsc" 0.2 "${tiny[@]}" --steps 200 --particles 64 --channel BSC
check "is unbiased with 3 particles and 4 steps" agrees "$hqc" 0.25 "${tiny[@]}" \
    --steps 4 --particles 3 --replicas 10000 --threads 1
check "where the mean logarithm is far too low" \
    jq -e "[.replicas[].log2_dfr // -99] | sort | .[5000] < $hqc - 1" report

# Two neighbours in x put many pairs of errors into these short words, so independence is far off.
clustered=(--code bch --n 1019 --w 3 --wr 8 --we 0 --n1 339 --k 8 --n2 3 --delta 9)
dfr simulate concatenated "${clustered[@]}" --trials 5e5 --json >direct
check "real errors can exceed the bound" jq -e '.rates[0] | .log2_hqc_low > .log2_dfr + 1.5' direct
check "and the estimate follows them" agrees "$(jq '.rates[0].log2_hqc' direct)" 0.6 "${clustered[@]}" --steps 100

baseline=(--code bch --n 443 --w 6 --wr 5 --n1 63 --k 36 --n2 7)
check "is the baseline's exact rate on the BSC" agrees \
    "$(dfr bound "${baseline[@]}" --json | jq .log2_dfr)" 0.4 "${baseline[@]}" --steps 400 --channel bsc

small=(--n 7013 --w 42 --wr 47 --n1 18 --k 6 --n2 384)
# shellcheck disable=SC2016 # jq expands them
tail=$(dfr simulate inner "${small[@]}" --trials 3e5 --json | jq '
    def choose($n; $k): ($n + 1 | tgamma) / ($k + 1 | tgamma) / ($n - $k + 1 | tgamma);
    (.rates[1] | .failures / .words) as $p | .n1 as $n
    | [range(.delta + 1; $n + 1) | choose($n; .) * pow($p; .) * pow(1 - $p; $n - .)] | add | log2')
check "near 2^-60 on the BSC, is the binomial tail of the simulated inner rate" \
    agrees "$tail" 0.7 "${small[@]}" --channel bsc --steps 500 --replicas 8

quick=(estimate "${tiny[@]}" --steps 60 --particles 12 --replicas 7 --seed 5)
dfr "${quick[@]}" --threads 1 --output whole >whole.txt
check "gives every replica, and their mean" jq -e '
    [.replicas[].steps] == [60, 120, 60, 120, 60, 120, 60]
    and (([.replicas[].log2_dfr | exp2] | add / 7 | log2) - .log2_dfr | fabs) < 1e-6
    and ([.replicas[].log2_dfr] | unique | length) == 7' whole
check "gives one failure, word by word" jq -e \
    '(.failure | length) == .n1 and ([.failure[] | select(.wrong)] | length) > .delta' whole
# shellcheck disable=SC2016 # jq expands them
check "which is the median in runs of wrong words" jq -e '
    def runs: map(tostring) | add | [scan("1+")] | length;
    (.failure | map(if .wrong then 1 else 0 end) | runs) as $shown | .log2_dfr as $mean
    | [range(7) as $i | {runs: (.run.replicas[$i][14:] | runs), share: (.replicas[$i].log2_dfr - $mean | exp2)}]
    | all(map(select(.runs < $shown)), map(select(.runs > $shown)); (map(.share) | add // 0) <= 3.5)' whole
check "--seed matters" holds ".log2_dfr != $(jq .log2_dfr whole)" "${quick[@]::${#quick[@]}-2}"
for threads in 2 7 40; do
    check "$threads threads" gives whole "${quick[@]}" --threads $threads --json
done
check_each_backend estimate whole "${quick[@]}"
for shard in 1 2 3; do
    dfr "${quick[@]}" --shard $shard/3 >"part$shard"
done
check "shards add up to the whole" gives whole merge part3 part1 part2 --json
check "and to its text" gives whole.txt merge part1 part2 part3
check "--partial reports on what there is" holds '[.replicas[].replica] == [1, 2, 5, 6, 7]' \
    merge --partial part1 part3
check "CSV has a line for each replica" test "$(dfr merge whole --csv | wc -l)" -eq 8

warns() {
    holds "$2" "${@:3}" 2>message && grep -q "warning: .*$1" message
}
is_quiet() {
    holds '(.one_replica_dominates or .doubling_moves_result) | not' "$@" 2>message && [ ! -s message ]
}
starved=(estimate "${small[@]}" --steps 16 --replicas 8 --seed 3)
check "warns when one replica dominates" warns "one replica gives" .one_replica_dominates "${starved[@]}"
check "warns when doubling the steps matters" warns "doubling the steps" .doubling_moves_result "${starved[@]}"
dfr "${quick[@]}" --shard 1/7 >lone 2>message
check "not while a shard runs" test ! -s message
check "but when it is merged" warns "one replica gives" .one_replica_dominates merge --partial lone
check "says when there is no estimate" prints 'No replica has reached' \
    estimate "${tiny[@]}" --steps 4 --particles 1 --replicas 2
check "warns of replicas that die out" warns "died out" '.replicas | any(.log2_dfr == null)' \
    estimate "${tiny[@]}" --steps 4 --particles 2
check "and of nothing in a sound run" is_quiet estimate "${tiny[@]}" --steps 400
check "a certain failure is 2^0" holds '.log2_beyond_delta == 0' estimate "${code[@]}" --w 300 --wr 300 --steps 9

refuses 1 "too light ever to fail" estimate "${code[@]}" --w 2 --wr 2 --steps 20
refuses 2 "unknown channel 'awgn'" estimate "${tiny[@]}" --channel awgn
refuses 2 "n1 - k to be even" estimate --scheme HQC-1 --k 15
refuses 2 "a BCH length of up to" estimate --scheme set-I --n1 5000 --n 200000
refuses 2 "--particles needs a whole number" estimate "${tiny[@]}" --particles 0
refuses 2 "16 replicas are too few" estimate "${tiny[@]}" --shard 1/17
refuses 2 "'estimate' has no option --trials" estimate "${tiny[@]}" --trials 5
refuses 2 "unknown experiment 'estimate'" simulate estimate "${tiny[@]}"
refuses 1 "whole exists" "${quick[@]}" --output whole

# refuses_edit TEXT COMMAND...: of the second shard, passed through the command.
refuses_edit() {
    "${@:2}" <part2 >edited 2>/dev/null
    refuses 1 "$1" merge part1 edited part3
}
refuses_edit '"channel" is scattered, not hqc' dfr "${quick[@]}" --shard 2/3 --channel scattered
refuses_edit '"steps" is 61, not 60' dfr estimate "${tiny[@]}" --particles 12 --steps 61 --replicas 7 --seed 5 --shard 2/3
refuses_edit '"experiment" is inner, not estimate' cat inner.json
refuses_edit "damaged or edited" jq '.run.replicas[0][2] -= 1'
refuses_edit "damaged or edited" jq '.run.channel = "bsc"'
refuses_edit "replica 3 does not fit" jq '.run.replicas[0] |= .[1:]'
refuses_edit "replica 4 does not fit" jq '.run.replicas[1][3] = 13'
refuses_edit "this shard has done 2 replicas" jq '.run.replicas |= .[:1]'
refuses_edit "out of range" jq '.run.particles = 0'

# The fixture is of format version 1, which fixes every random number. It must stay readable.
refuses 1 "interrupted after" merge estimate-interrupted.json
dfr resume estimate-interrupted.json >/dev/null 2>&1
check "an old interrupted estimate resumes to the unbroken one" gives estimate-interrupted.json \
    estimate "${tiny[@]}" --steps 400 --replicas 12 --json

stop_on_terminal() {
    interrupt_on_terminal "$1" "exec '$program' estimate ${*:2}"
    [ $? -eq 130 ]
}
if has_terminal; then
    check "Ctrl-C ends the pilot" stop_on_terminal 'pilot: the score' \
        --scheme HQC-5 --particles 2 --steps 1e5 --output early
    check "with a run that has no replica yet" holds '.replicas == [] and .log2_dfr == null' \
        merge --partial early
    check "Ctrl-C ends the replicas" stop_on_terminal 'steps .* remaining' \
        "${tiny[@]}" --steps 100 --replicas 10000 --output stopped
    dfr estimate "${tiny[@]}" --steps 100 --replicas "$(jq '[.trials, 1] | max' stopped)" --json >expected
    # shellcheck disable=SC2016 # jq expands it
    check "and keeps those that were done" jq -e --slurpfile all expected \
        '.replicas == $all[0].replicas[:.trials]' stopped
else
    check "Ctrl-C on a terminal # SKIP $no_terminal" true
fi

finish
