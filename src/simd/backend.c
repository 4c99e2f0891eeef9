#include "simd/vector.h"

const hqc_backend HQC_KERNEL(backend) = {
    .name = HQC_BACKEND_NAME,
    .lanes = VEC_BYTES / sizeof(uint64_t),
    HQC_KERNELS,
};
