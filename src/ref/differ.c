#include "common/secrets/ct.h"
#include "ref/kernels.h"

uint32_t hqc_ref_differ(const uint8_t *a, const uint8_t *b, size_t len) {
    uint32_t difference = 0;
    for (size_t i = 0; i < len; i++) {
        /* The barrier denies the compiler an early exit once every bit is set. */
        difference = hqc_barrier(difference | (uint32_t)(a[i] ^ b[i]));
    }
    return hqc_mask_nonzero(difference);
}
