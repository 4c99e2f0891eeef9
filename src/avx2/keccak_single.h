#ifndef HQC_AVX2_KECCAK_SINGLE_H
#define HQC_AVX2_KECCAK_SINGLE_H

#include "common/machine/backend.h"

/* The keccak kernel for one sponge. */
void hqc_avx2_keccak_single(hqc_keccak_lane lane, size_t blocks);

#endif
