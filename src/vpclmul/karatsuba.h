/*
 * Products of short polynomials on VPCLMULQDQ, two at a time. A vector holds one 128-bit limb of
 * each, so Karatsuba's method never crosses between lanes.
 */
#ifndef HQC_VPCLMUL_KARATSUBA_H
#define HQC_VPCLMUL_KARATSUBA_H

#include "avx2/karatsuba.h"

/* The smallest that takes operands of this many bytes in each lane. */
const karatsuba *hqc_vpclmul_karatsuba_for(size_t bytes);

#endif
