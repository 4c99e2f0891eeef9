#ifndef HQC_SIMD_KECCAK_NARROW_H
#define HQC_SIMD_KECCAK_NARROW_H

#include "simd/vector.h"

/* The keccak kernel for one or two sponges, which would leave most of a vector idle.
 */
hqc_keccak_kernel SIMD_KERNEL(keccak_narrow);

#endif
