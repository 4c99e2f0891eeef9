#!/usr/bin/env bash
# Usage: taint.sh PROGRAM...
# No branch or address in the provider depends on a secret. The programs are builds of taint.c.
set -euo pipefail
# shellcheck source=scripts/tally.sh
source "$(dirname "$0")/../../scripts/tally.sh"

reported=9
memcheck=(valgrind --quiet --default-suppressions=no --error-exitcode="$reported"
    --exit-on-first-error=yes)

plant_is_caught() {
    local status=0 output
    output=$("${memcheck[@]}" "$1" plant 2>&1) || status=$?
    echo "$output"
    [ "$status" -eq "$reported" ] && [[ $output == *"Conditional jump"* ]]
}

for program in "$@"; do
    check "${program##*/}: nothing depends on a secret" "${memcheck[@]}" "$program"
done
check "a planted branch on the shared secret is caught" plant_is_caught "$1"
finish
