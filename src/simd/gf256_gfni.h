/* The operations of gf256_shuffles.h with GFNI, whose field is the Reed-Solomon code's own. */
#ifndef HQC_SIMD_GF256_GFNI_H
#define HQC_SIMD_GF256_GFNI_H

#include "simd/vector.h"

HQC_INLINE vec gf_multiply(vec a, vec b) {
    return _mm512_gf2p8mul_epi8(a, b);
}

HQC_INLINE vec gf_invert(vec a) {
#ifdef HQC_MEMORY_SANITIZER /* which takes the intrinsic for a use, so it gets a^254 */
    vec power = a;
    for (int i = 0; i < 6; i++) {
        power = gf_multiply(gf_multiply(power, power), a);
    }
    return gf_multiply(power, power);
#else
    const vec identity_matrix = vec_splat64(0x0102040810204080);
    return _mm512_gf2p8affineinv_epi64_epi8(a, identity_matrix, 0);
#endif
}

enum { GF_SCALAR_PARTS = 1 };
typedef struct gf_scalar {
    vec part[GF_SCALAR_PARTS];
} gf_scalar;

HQC_INLINE gf_scalar gf_make_scalar(vec splat) {
    return (gf_scalar){{splat}};
}

HQC_INLINE vec gf_scale(const gf_scalar *scalar, vec v) {
    return gf_multiply(scalar->part[0], v);
}

typedef struct gf_sum {
    vec value;
} gf_sum;

HQC_INLINE void gf_sum_add(gf_sum *sum, uint8_t coefficient, vec row) {
    sum->value ^= gf_multiply(vec_splat8(coefficient), row);
}

HQC_INLINE vec gf_sum_value(const gf_sum *sum) {
    return sum->value;
}

#endif
