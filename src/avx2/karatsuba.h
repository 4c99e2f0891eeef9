/* Products of short polynomials, by Karatsuba's method and its relatives on PCLMULQDQ. */
#ifndef HQC_AVX2_KARATSUBA_H
#define HQC_AVX2_KARATSUBA_H

#include "simd/vector.h"

/* Reads the operands before it writes the product, which may lie over them. */
typedef void karatsuba_function(vec *product, const loose_vec *a, const loose_vec *b, vec *work);

typedef struct karatsuba {
    size_t vecs; /* of each operand; the product has twice as many */
    size_t work_vecs;
    karatsuba_function *multiply;
} karatsuba;

extern const karatsuba hqc_avx2_karatsuba_6, hqc_avx2_karatsuba_10, hqc_avx2_karatsuba_12,
    hqc_avx2_karatsuba_20;

#endif
