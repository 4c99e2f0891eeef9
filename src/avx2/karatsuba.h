/* Products of short polynomials, by Karatsuba's method and its relatives on PCLMULQDQ. */
#ifndef HQC_AVX2_KARATSUBA_H
#define HQC_AVX2_KARATSUBA_H

#include "simd/vector.h"

typedef void karatsuba_function(vec *restrict product, const loose_vec *restrict a,
                                const loose_vec *restrict b, vec *restrict work);

typedef struct karatsuba {
    size_t vecs; /* of each operand; the product has twice as many */
    size_t work_vecs;
    karatsuba_function *multiply;
} karatsuba;

/* The smallest that takes operands of this many bytes. */
const karatsuba *hqc_avx2_karatsuba_for(size_t bytes);

#endif
