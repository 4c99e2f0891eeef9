#!/usr/bin/env bash
# Usage: frames.sh PLANT ARCHIVE...
# No function in the archives lowers the x86-64 stack pointer by more than a page in one step, which
# could pass over a guard page. PLANT is an archive with one that does.
set -euo pipefail
# shellcheck source=scripts/tally.sh
source "$(dirname "$0")/../../scripts/tally.sh"

page=4096

# Prints "FUNCTION BYTES" for each step.
steps() {
    objdump --disassemble --no-show-raw-insn "$1" | awk '
        /^[0-9a-f]+ <.*>:$/ { name = $2 }
        $2 ~ /^subq?$/ && $3 ~ /^\$0x[0-9a-f]+,%rsp$/ { print name, substr($3, 2, length($3) - 6) }'
}

has_large_step() {
    local name bytes status=1
    while read -r name bytes; do
        ((bytes <= page)) || { echo "$name $((bytes)) bytes" && status=0; }
    done < <(steps "$1")
    return $status
}

steps_are_small() {
    [ -n "$(steps "$1")" ] && ! has_large_step "$1"
}

for archive in "${@:2}"; do
    check "${archive##*/}: no frame can pass over a guard page" steps_are_small "$archive"
done
check "a planted frame is caught" has_large_step "$1"
finish
