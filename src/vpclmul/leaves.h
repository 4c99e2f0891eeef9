/*
 * Karatsuba's method on operands of a few limbs. Beside VPCLMULQDQ additions are as scarce as
 * multiplications, and a leaf is as large as it can be while it keeps the multiplier busy.
 */
#ifndef HQC_VPCLMUL_LEAVES_H
#define HQC_VPCLMUL_LEAVES_H

#include "simd/vector.h"

/*
 * One limb of each operand, by words: a lane holds a word of a, and above it the same word of b.
 * One addition then serves both operands.
 */
typedef struct limbs {
    vec low, high;
} limbs;

HQC_INLINE limbs add_limbs(limbs x, limbs y) {
    return (limbs){x.low ^ y.low, x.high ^ y.high};
}

/* The lower and the upper half of a product. */
typedef struct halves {
    vec lower, upper;
} halves;

/* (a0 + a1 Y)(b0 + b1 Y) from a0 b0, a1 b1 and (a0 + a1)(b0 + b1). Its quarters lie `stride` apart.
 */
HQC_INLINE void join_two(vec *product, size_t stride, halves low, halves high, halves sums) {
    const vec shared = low.upper ^ high.lower;
    product[0] = low.lower;
    product[stride] = shared ^ low.lower ^ sums.lower;
    product[2 * stride] = shared ^ high.upper ^ sums.upper;
    product[3 * stride] = high.upper;
}

HQC_INLINE vec multiply_words(vec both) {
    return _mm256_clmulepi64_epi128(both, both, 0x01);
}

HQC_INLINE halves multiply_1(limbs x) {
    const vec low = multiply_words(x.low), high = multiply_words(x.high);
    const vec middle = multiply_words(x.low ^ x.high) ^ low ^ high;
    const vec lower = vec_finished(low ^ _mm256_bslli_epi128(middle, 8));
    return (halves){lower, vec_finished(high ^ _mm256_bsrli_epi128(middle, 8))};
}

HQC_INLINE void multiply_2(vec product[4], limbs x0, limbs x1) {
    const halves low = multiply_1(x0), high = multiply_1(x1);
    join_two(product, 1, low, high, multiply_1(add_limbs(x0, x1)));
    product[1] = vec_finished(product[1]);
    product[2] = vec_finished(product[2]);
}

/* With d_i = a_i b_i, it is (1 + Y + Y^2) sum d_i Y^i + sum over j < i of (a_i + a_j)(b_i + b_j)
 * Y^(i+j). */
HQC_INLINE void multiply_3(vec product[6], const limbs x[3]) {
    const halves d0 = multiply_1(x[0]), d1 = multiply_1(x[1]);
    const halves p01 = multiply_1(add_limbs(x[0], x[1])), d2 = multiply_1(x[2]);
    const halves p02 = multiply_1(add_limbs(x[0], x[2])), p12 = multiply_1(add_limbs(x[1], x[2]));
    const vec second = d0.upper ^ d1.lower, third = d1.upper ^ d2.lower;
    const vec from_below = d0.lower ^ second, from_above = d2.upper ^ third;
    product[0] = d0.lower;
    product[1] = vec_finished(from_below ^ p01.lower);
    product[2] = vec_finished(from_below ^ third ^ p01.upper ^ p02.lower);
    product[3] = vec_finished(from_above ^ second ^ p02.upper ^ p12.lower);
    product[4] = vec_finished(from_above ^ p12.upper);
    product[5] = d2.upper;
}

HQC_INLINE void multiply_4(vec product[8], const limbs x[4]) {
    vec low[4], high[4], sums[4];
    multiply_2(low, x[0], x[1]);
    multiply_2(high, x[2], x[3]);
    multiply_2(sums, add_limbs(x[0], x[2]), add_limbs(x[1], x[3]));
    HQC_UNROLL
    for (size_t i = 0; i < 2; i++) {
        join_two(product + i, 2, (halves){low[i], low[2 + i]}, (halves){high[i], high[2 + i]},
                 (halves){sums[i], sums[2 + i]});
    }
}

/* A leaf's slot holds the low words of its limbs and then the high ones, and gets the product. */
HQC_INLINE limbs load_limbs(const vec *slot, size_t leaf, size_t index) {
    return (limbs){slot[index], slot[leaf + index]};
}

enum leaf_half { LOW_HALF = 1, HIGH_HALF = 2 };

/* The product of one half of a leaf's operands, or of the sum of both. */
HQC_INLINE void multiply_half(vec *restrict product, const vec *slot, size_t leaf, unsigned which) {
    const size_t half = leaf / 2;
    limbs x[4];
    vec_forget_memory();
    HQC_UNROLL
    for (size_t i = 0; i < half; i++) {
        x[i] = load_limbs(slot, leaf, which == HIGH_HALF ? half + i : i);
        if (which == (LOW_HALF | HIGH_HALF)) {
            x[i] = add_limbs(x[i], load_limbs(slot, leaf, half + i));
        }
    }
    if (half == 3) {
        multiply_3(product, x);
    } else {
        multiply_4(product, x);
    }
}

/* Six or eight limbs: join_two in steps, which park what they can over operands that are spent. */
HQC_INLINE void multiply_leaf(vec *slot, size_t leaf) {
    const size_t half = leaf / 2;
    vec sums[8], low[8], high[8];
    multiply_half(sums, slot, leaf, LOW_HALF | HIGH_HALF);
    multiply_half(low, slot, leaf, LOW_HALF);
    HQC_UNROLL
    for (size_t i = 0; i < half; i++) {
        slot[i] = low[i];
        sums[i] ^= low[i];
        slot[leaf + i] = low[half + i];
    }
    multiply_half(high, slot, leaf, HIGH_HALF);
    HQC_UNROLL
    for (size_t i = 0; i < half; i++) {
        const vec shared = slot[leaf + i] ^ high[i];
        slot[half + i] = shared ^ sums[i];
        slot[leaf + i] = shared ^ high[half + i] ^ sums[half + i];
        slot[leaf + half + i] = high[half + i];
    }
}

#endif
