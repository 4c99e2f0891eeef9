#!/usr/bin/env bash
# Usage: test/emulated/separation.sh STATIC_LIBRARY SHARED_LIBRARY PROGRAM EMULATED_LIBRARY...
# Nothing emulated is in the shipped libraries, and the emulated backends need no AVX.
set -euo pipefail
export LC_ALL=C

fail() {
    echo "$1"
    exit 1
}

# include/immintrin.h leaves this text in every object that includes it.
is_marked() {
    grep -qaF 'compiled on emulated intrinsics' "$1"
}

for shipped in "$1" "$2"; do
    [ -s "$shipped" ] || fail "$shipped is missing"
    ! is_marked "$shipped" || fail "$shipped holds code compiled on emulated intrinsics"
    symbols=$(nm "$shipped")
    ! grep -E 'emulated_|simde_' <<<"$symbols" || fail "$shipped has the emulation's symbols"
done
is_marked "$3" || fail "$3 lacks the mark, so its absence elsewhere shows nothing"

for emulated in "${@:4}"; do
    code=$(objdump --disassemble --no-show-raw-insn "$emulated")
    grep -q '%xmm' <<<"$code" || fail "$emulated has no vector code at all"
    ! grep -m 5 -E '%[yz]mm|:\s(v|pclmul|gf2p8|pshufb)' <<<"$code" ||
        fail "$emulated needs more than plain x86-64"
done
