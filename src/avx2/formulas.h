/*
 * Karatsuba's formula and its relatives, for operands of `ways` pieces. Each product multiplies a
 * sum of pieces of a by the same sum of b, and each coefficient of the result is a sum of products.
 * Five and six ways are from Montgomery, "Five, six, and seven-term Karatsuba-like formulae",
 * mod 2.
 */
#ifndef HQC_AVX2_FORMULAS_H
#define HQC_AVX2_FORMULAS_H

#include "simd/vector.h"

enum { MAX_WAYS = 6, MAX_PRODUCTS = 17 };

/* Four ways are two, applied twice. */
enum { PRODUCTS_2 = 3, PRODUCTS_3 = 6, PRODUCTS_4 = 9, PRODUCTS_5 = 13, PRODUCTS_6 = 17 };

typedef struct terms {
    vec at[MAX_PRODUCTS];
} terms;

/* One operand's part in each product, from its pieces. */
HQC_INLINE terms formula_parts(size_t ways, const vec *x) {
    if (ways == 2) {
        return (terms){{x[0], x[1], x[0] ^ x[1]}};
    }
    if (ways == 3) {
        return (terms){{x[0], x[1], x[2], x[0] ^ x[1], x[0] ^ x[2], x[1] ^ x[2]}};
    }
    const vec x01 = x[0] ^ x[1];
    if (ways == 4) {
        const vec x23 = x[2] ^ x[3];
        return (terms){{x[0], x[1], x01, x[2], x[3], x23, x[0] ^ x[2], x[1] ^ x[3], x01 ^ x23}};
    }
    const vec x34 = x[3] ^ x[4], x0134 = x01 ^ x34;
    if (ways == 5) {
        const vec all = x0134 ^ x[2], x0234 = all ^ x[1], x0124 = all ^ x[3];
        return (terms){{x[0], x[1], x[3], x[4], x01, x34, x[0] ^ x[4], x0134, all, x0234, x0124,
                        x0234 ^ x[4], x0124 ^ x[0]}};
    }
    const vec x12 = x[1] ^ x[2], x45 = x[4] ^ x[5], x05 = x[0] ^ x[5], x025 = x05 ^ x[2];
    return (terms){{x[0], x[1], x[4], x[5], x01, x45, x12, x34, x[2] ^ x[3], x[1] ^ x[4],
                    x01 ^ x[2], x34 ^ x[5], x025, x05 ^ x[3], x025 ^ x[3], x0134, x12 ^ x45}};
}

/* The 2 ways - 1 coefficients, from the products. Not for four ways. */
HQC_INLINE terms formula_coefficients(size_t ways, const vec *p) {
    if (ways == 2) {
        return (terms){{p[0], p[0] ^ p[1] ^ p[2], p[1]}};
    }
    if (ways == 3) {
        const vec low = p[0] ^ p[1], high = p[1] ^ p[2];
        return (terms){{p[0], low ^ p[3], low ^ p[2] ^ p[4], high ^ p[5], p[2]}};
    }
    if (ways == 5) {
        const vec low = p[0] ^ p[4], high = p[3] ^ p[5], middle = p[7] ^ p[8];
        const vec c1 = low ^ p[1], c7 = high ^ p[2];
        const vec in_2_and_5 = low ^ p[6] ^ p[10], in_3_and_6 = high ^ p[6] ^ p[9];
        return (terms){{p[0], c1, in_2_and_5 ^ p[3] ^ p[12], in_3_and_6 ^ middle,
                        c1 ^ c7 ^ p[8] ^ p[11] ^ p[12], in_2_and_5 ^ middle,
                        in_3_and_6 ^ p[0] ^ p[11], c7, p[3]}};
    }
    const vec in_1_and_4 = p[1] ^ p[4], in_6_and_9 = p[2] ^ p[5];
    const vec in_2_6_7 = p[4] ^ p[10], in_3_4_8 = p[5] ^ p[11];
    const vec in_3_5_7 = p[1] ^ p[2], in_3_4_6_7 = p[8] ^ p[14];
    const vec in_3_and_4 = in_3_4_8 ^ p[12], in_6_and_7 = in_2_6_7 ^ p[13];
    const vec in_4_and_6 = in_3_4_6_7 ^ p[9], in_3_and_7 = in_3_5_7 ^ in_3_4_6_7 ^ p[6] ^ p[7];
    return (terms){{p[0], p[0] ^ in_1_and_4, p[6] ^ in_2_6_7, in_3_and_7 ^ in_3_and_4,
                    p[15] ^ in_4_and_6 ^ in_1_and_4 ^ in_3_and_4,
                    p[0] ^ p[3] ^ p[9] ^ p[12] ^ p[13] ^ p[14] ^ in_3_5_7,
                    p[16] ^ in_4_and_6 ^ in_6_and_7 ^ in_6_and_9, in_6_and_7 ^ in_3_and_7,
                    p[7] ^ in_3_4_8, p[3] ^ in_6_and_9, p[3]}};
}

/*
 * One vector of each piece of the result, from that of the lower and the upper half of each of
 * `count` products. All of these lie `stride` apart.
 */
HQC_INLINE void formula_join(size_t ways, size_t count, vec *restrict result,
                             const vec *restrict halves, size_t stride) {
    HQC_UNROLL
    for (size_t upper = 0; upper < 2; upper++) {
        vec products[MAX_PRODUCTS];
        HQC_UNROLL
        for (size_t p = 0; p < count; p++) {
            products[p] = halves[(2 * p + upper) * stride];
        }
        const terms c = formula_coefficients(ways, products);
        HQC_UNROLL
        for (size_t k = 0; k < 2 * ways - 1; k++) {
            vec *piece = result + (k + upper) * stride;
            *piece = c.at[k] ^ (upper && k < 2 * ways - 2 ? *piece : VEC_ZERO);
        }
    }
}

#endif
