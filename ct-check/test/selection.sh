#!/usr/bin/env bash
# What ct-check/run selects, keeps and concludes. It runs in a copy, where nothing is built and each
# of the audit's programs is a stand-in that notes its arguments.
set -euo pipefail
cd "$(dirname "$0")/../.."
source scripts/tally.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$work"/{scripts,ct-check,build-ct/gcc-12-O3/ct-check}
cp scripts/tally.sh "$work/scripts"
cp ct-check/run ct-check/*.sh "$work/ct-check"
cd "$work"

cat >>ct-check/methods.sh <<'END'
install_packages() { :; }
set_up() { :; }
quietly() { :; }
library() { :; }
check_scan() { :; }
require_every_function_audited() { :; }
on_library() { echo "$log $*" >>calls && return "${STATUS:-0}"; }
END
cat >build-ct/gcc-12-O3/ct-check/ct-names <<'END'
#!/bin/sh
if [ "$1" = sets ]; then printf 'HQC-1\nHQC-3\n'; else echo ref "${NEW_BACKEND:-}"; fi
END
chmod +x build-ct/gcc-12-O3/ct-check/ct-names
logs=build-ct/audit-logs

# exits STATUS OPTION...
exits() {
    local status=0
    rm -f calls
    ct-check/run "${@:2}" >output 2>&1 || status=$?
    [ "$status" -eq "$1" ] || { echo "exited with $status" && cat output && false; }
}

narrows() {
    exits 0 --full --method "$1" --set hqc-3 && [ -s calls ] && ! grep -v ' HQC-3\( \|$\)' calls
}

keeps_and_ignores_other_logs() {
    STATUS=1 exits 1 --method valgrind --backend avx2 &&
        exits 0 --method valgrind --backend ref && ! grep FAILED output &&
        exits 0 --method valgrind --backend avx2 --set HQC-1 &&
        grep -x 'verdict: FAILED' $logs/avx2-gcc-12-O3-valgrind.log
}

# A check whose shell is lost leaves no verdict.
forgets_an_old_pass() {
    exits 0 --method msan --backend ref &&
        echo 'check_msan() { exit; }' >>ct-check/methods.sh &&
        exits 1 --method msan --backend ref
}

slice_has() {
    local call
    exits 0 || return
    for call in "$@"; do grep "/$call" calls || return; done
}

runs_only_if_named() {
    exits 0 && ! grep "O[0-9s]-$1.log" calls && exits 0 --method "$1" && grep "O[0-9s]-$1.log" calls
}

steps_over() {
    exits 0 --method shadow --narrow && [ -s calls ] && ! grep -v 'ct-shadow narrow ' calls
}

# finishes STATUS PASSED FAILED SKIPPED
finishes() {
    local status=0
    (passed=$2 failed=$3 skipped=$4 && finish) || status=$?
    [ "$status" -eq "$1" ]
}

check "a pass beside a skip is a success" finishes 0 1 0 1
check "skips alone are not" finishes 77 0 0 1
check "nor is nothing at all" finishes 1 0 0 0
check "nor a failure" finishes 1 1 1 1
STATUS=77 check "a selection that is all skipped is no success" exits 77 --backend avx512 --method msan
check "an empty selection is refused" exits 2 --backend avx512 --method valgrind
check "an unknown set is refused" exits 2 --method scan --set HQC-2
NEW_BACKEND=neon check "a backend outside the matrix is refused" exits 2 --method valgrind
for method in shadow valgrind msan step timing; do
    check "--set narrows $method" narrows $method
done
check "the slice has Valgrind at -O0" slice_has {ref,avx2}-gcc-12-O0-valgrind
check "the slice shadows the shipped build" slice_has {ref,avx2,vpclmul,avx512}-gcc-12-O3-shadow
for method in msan step; do
    check "$method runs only if it is named" runs_only_if_named $method
done
check "--narrow reaches the tracker" steps_over
check "other logs are kept, and not judged" keeps_and_ignores_other_logs
check "an old pass does not stand in" forgets_an_old_pass
finish
