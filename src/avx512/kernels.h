/* This backend's own kernels. common/machine/backend.h states their contracts. */
#ifndef HQC_AVX512_KERNELS_H
#define HQC_AVX512_KERNELS_H

#include "simd/kernels.h"

hqc_prepared_bytes_kernel hqc_avx512_prepared_bytes;
hqc_prepare_kernel hqc_avx512_prepare;
hqc_multiply_add_kernel hqc_avx512_multiply_add;
hqc_add_support_kernel hqc_avx512_add_support;

#endif
