/*
 * Products of short polynomials on VPCLMULQDQ, two at a time. A vector holds one 128-bit limb of
 * each, so Karatsuba's method never crosses between lanes.
 */
#ifndef HQC_VPCLMUL_KARATSUBA_H
#define HQC_VPCLMUL_KARATSUBA_H

#include "simd/vector.h"

#include <stdbool.h>

typedef struct block_multiplier {
    size_t limbs; /* of each operand, an even number; the product has twice as many */
    size_t work_vecs;

    /*
     * The product may lie over the operands. If `alone`, both lanes hold the same operands and
     * share the work, and only the lower one gets the product.
     */
    void (*multiply)(vec *product, const loose_vec *a, const loose_vec *b, bool alone,
                     vec *restrict work);
} block_multiplier;

/* The smallest that takes operands of this many bytes in each lane. */
const block_multiplier *hqc_vpclmul_multiplier_for(size_t bytes);

/* Where both lanes hold the same, puts `later` in the upper lanes and `earlier` in the lower. */
static inline void share_lanes(vec *to, const vec *earlier, const vec *later, size_t vecs) {
    for (size_t i = 0; i < vecs; i++) {
        to[i] = _mm256_blend_epi32(earlier[i], later[i], 0xF0);
    }
}

/* Brings results from the upper lanes back to the lower ones of `later`. */
static inline void return_lanes(vec *later, const vec *shared, size_t vecs) {
    for (size_t i = 0; i < vecs; i++) {
        later[i] = vec_splat_lane(lane_load((const uint8_t *)(shared + i) + LANE_BYTES));
    }
}

#endif
