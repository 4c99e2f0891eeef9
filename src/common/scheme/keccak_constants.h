/* The constants of Keccak-f[1600] (FIPS 202, section 3.2). Word (x, y) has index x + 5 y. */
#ifndef HQC_KECCAK_CONSTANTS_H
#define HQC_KECCAK_CONSTANTS_H

#include <stdint.h>

enum { HQC_KECCAK_ROUNDS = 24, HQC_BLOCK_WORDS = 17 };

/* Computed by the build. */
extern const uint64_t hqc_keccak_round_constants[HQC_KECCAK_ROUNDS];

/* clang-format off */
/* Rho's rotations. They stand here so that they compile to immediates. */
static const unsigned hqc_keccak_rotation[25] = {
     0,  1, 62, 28, 27,
    36, 44,  6, 55, 20,
     3, 10, 43, 25, 39,
    41, 45, 15, 21,  8,
    18,  2, 61, 56, 14,
};

/* Pi brings word (x + 3 y mod 5, x) to place (x, y). */
static const unsigned hqc_keccak_source[25] = {
    0, 6, 12, 18, 24,
    3, 9, 10, 16, 22,
    1, 7, 13, 19, 20,
    4, 5, 11, 17, 23,
    2, 8, 14, 15, 21,
};
/* clang-format on */

/* i mod 5 for small i, without a division even in unoptimised code. */
static const unsigned hqc_mod5[25] = {0, 1, 2, 3, 4, 0, 1, 2, 3, 4, 0, 1, 2,
                                      3, 4, 0, 1, 2, 3, 4, 0, 1, 2, 3, 4};

#endif
