/* This backend's own kernels. common/machine/backend.h states their contracts. */
#ifndef HQC_VPCLMUL_KERNELS_H
#define HQC_VPCLMUL_KERNELS_H

#include "avx2/kernels.h"

hqc_prepared_bytes_kernel hqc_vpclmul_prepared_bytes;
hqc_prepare_kernel hqc_vpclmul_prepare;
hqc_multiply_add_kernel hqc_vpclmul_multiply_add;

#endif
