/* GF(256) on the 32 bytes of a vector, from shifts, masks and shuffles. */
#ifndef HQC_SIMD_GF256_SHUFFLES_H
#define HQC_SIMD_GF256_SHUFFLES_H

#include "simd/vector.h"

/* All ones in the bytes that have this bit set. */
HQC_INLINE vec gf_bit_mask(vec v, int bit) {
    return VEC_MASK_LESS(8, _mm256_slli_epi16(v, 7 - bit), VEC_ZERO);
}

/* Looking up with the top bit set gives zero, which saves making a mask of it. */
HQC_INLINE vec gf_times_x(vec v) {
    const vec reduction = vec_splat8(0x1B);
    return _mm256_add_epi8(v, v) ^ reduction ^ vec_lookup(reduction, v);
}

static inline vec gf_multiply(vec a, vec b) {
    vec product = VEC_ZERO;
    HQC_UNROLL
    for (int bit = 0; bit < 8; bit++, a = gf_times_x(a)) {
        product ^= gf_bit_mask(b, bit) & a;
    }
    return product;
}

/* a^254, so 0 gives 0. */
HQC_INLINE vec gf_invert(vec a) {
    const vec a2 = gf_multiply(a, a), a3 = gf_multiply(a2, a);
    const vec a6 = gf_multiply(a3, a3), a12 = gf_multiply(a6, a6);
    vec power = gf_multiply(a12, a3);
    for (int i = 0; i < 4; i++) {
        power = gf_multiply(power, power);
    }
    return gf_multiply(power, gf_multiply(a12, a2)); /* a^240 a^14 */
}

/* One element, ready to scale vectors: its products with every low nibble and every high one. */
enum { GF_SCALAR_PARTS = 2 };
typedef struct gf_scalar {
    vec part[GF_SCALAR_PARTS];
} gf_scalar;

/* `splat` holds the element in every byte. */
HQC_INLINE gf_scalar gf_make_scalar(vec splat) {
    const __m128i low = _mm_setr_epi8(COUNT16(0));
    vec nibbles = _mm256_set_m128i(_mm_slli_epi16(low, 4), low), products = VEC_ZERO;
    HQC_UNROLL
    for (int bit = 0; bit < 8; bit++, nibbles = gf_times_x(nibbles)) {
        products ^= gf_bit_mask(splat, bit) & nibbles;
    }
    return (gf_scalar){
        {vec_splat_lane(_mm256_castsi256_si128(products)), vec_splat_last_lane(products)}};
}

HQC_INLINE vec gf_scale(const gf_scalar *scalar, vec v) {
    return vec_lookup(scalar->part[0], vec_low_nibbles(v)) ^
           vec_lookup(scalar->part[1], vec_high_nibbles(v));
}

/*
 * A sum of products, bitsliced: plane b sums the rows whose coefficient has bit b set, so a term
 * costs no reduction, and the planes are weighted by x^b once at the end.
 */
typedef struct gf_sum {
    vec plane[8];
} gf_sum;

HQC_INLINE void gf_sum_add(gf_sum *sum, uint8_t coefficient, vec row) {
    const vec splat = vec_splat8(coefficient);
    HQC_UNROLL
    for (int bit = 0; bit < 8; bit++) {
        sum->plane[bit] ^= gf_bit_mask(splat, bit) & row;
    }
}

HQC_INLINE vec gf_sum_value(const gf_sum *sum) {
    vec value = sum->plane[7];
    HQC_UNROLL
    for (int bit = 6; bit >= 0; bit--) {
        value = gf_times_x(value) ^ sum->plane[bit];
    }
    return value;
}

#endif
