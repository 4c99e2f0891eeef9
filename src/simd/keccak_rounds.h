/*
 * Keccak-f[1600] on words of any type. The includer defines keccak_word, KECCAK_XOR3 and
 * KECCAK_CHI on it, and KECCAK_FITS_REGISTERS. With a vector type, each element is a word of a
 * different state.
 */
#ifndef HQC_SIMD_KECCAK_ROUNDS_H
#define HQC_SIMD_KECCAK_ROUNDS_H

#include "common/machine/backend.h"
#include "common/machine/compiler.h"
#include "common/scheme/keccak_constants.h"

HQC_INLINE keccak_word keccak_rotate(keccak_word word, unsigned bits) {
    return bits == 0 ? word : word << bits | word >> (64 - bits);
}

/* What theta adds to column x is parity[x - 1] + rotated[x + 1]. */
typedef struct keccak_columns {
    keccak_word parity[5], rotated[5];
} keccak_columns;

HQC_INLINE void keccak_sum_columns(keccak_word parity[5], const keccak_word *in) {
    HQC_UNROLL
    for (unsigned x = 0; x < 5; x++) {
        parity[x] = KECCAK_XOR3(KECCAK_XOR3(in[x], in[x + 5], in[x + 10]), in[x + 15], in[x + 20]);
    }
}

HQC_INLINE keccak_word keccak_theta(keccak_word word, const keccak_columns *columns, unsigned x) {
    return KECCAK_XOR3(word, columns->parity[hqc_mod5[x + 4]], columns->rotated[hqc_mod5[x + 1]]);
}

/*
 * A state that fits the registers takes theta in place, column by column, which frees the column
 * sums early. Otherwise each word takes it on its way from memory, one row is live at a time, and
 * the next round's `parity` is summed before the words are stored.
 */
HQC_INLINE void keccak_round(keccak_word *restrict out, keccak_word *restrict in,
                             keccak_word parity[restrict 5], size_t round) {
    keccak_columns columns;
    if (KECCAK_FITS_REGISTERS) {
        keccak_sum_columns(parity, in);
    }
    HQC_UNROLL
    for (unsigned x = 0; x < 5; x++) {
        columns.parity[x] = parity[x];
        columns.rotated[x] = keccak_rotate(parity[x], 1);
    }
    HQC_UNROLL
    for (unsigned x = 0; x < 5; x++) {
        HQC_UNROLL
        for (unsigned y = 0; y < 5; y++) {
            if (KECCAK_FITS_REGISTERS) {
                in[5 * y + x] = keccak_theta(in[5 * y + x], &columns, x);
            }
        }
    }
    HQC_UNROLL
    for (unsigned y = 0; y < 5; y++) {
        keccak_word row[5];
        HQC_UNROLL
        for (unsigned x = 0; x < 5; x++) {
            const unsigned from = hqc_keccak_source[5 * y + x];
            row[x] = keccak_rotate(
                KECCAK_FITS_REGISTERS ? in[from] : keccak_theta(in[from], &columns, hqc_mod5[from]),
                hqc_keccak_rotation[from]);
        }
        HQC_UNROLL
        for (unsigned x = 0; x < 5; x++) {
            keccak_word word = KECCAK_CHI(row[x], row[hqc_mod5[x + 1]], row[hqc_mod5[x + 2]]);
            if (x == 0 && y == 0) {
                word ^= hqc_keccak_round_constants[round];
            }
            out[5 * y + x] = word;
            parity[x] = y > 0 ? parity[x] ^ word : word;
        }
    }
}

HQC_INLINE void keccak_permute(keccak_word state[HQC_KECCAK_WORDS]) {
    keccak_word parity[5];
    keccak_sum_columns(parity, state);
    for (size_t round = 0; round < HQC_KECCAK_ROUNDS; round += 2) {
        keccak_word between[HQC_KECCAK_WORDS];
        keccak_round(between, state, parity, round);
        keccak_round(state, between, parity, round + 1);
    }
}

#endif
