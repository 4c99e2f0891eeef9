/*
 * Masks and selections for secret values. A mask is all ones or zero. Each passes through a value
 * barrier, so the compiler cannot know that and turn its uses into branches.
 */
#ifndef HQC_CT_H
#define HQC_CT_H

#include "common/secrets/taint.h"

#include <stdint.h>

static inline uint32_t hqc_barrier(uint32_t value) {
    HQC_SPREAD_TAINT(value, value);
#if defined(__GNUC__) && !defined(HQC_MEMORY_SANITIZER) /* which takes assembly for a use */
    __asm__("" : "+r"(value));
    return value;
#else
    volatile uint32_t opaque = value;
    return opaque;
#endif
}

/* From the lowest bit. */
static inline uint32_t hqc_mask_bit(uint32_t bit) {
    return hqc_barrier(0 - (hqc_barrier(bit) & 1));
}

/* Both operands must be below 2^31. */
static inline uint32_t hqc_mask_less(uint32_t a, uint32_t b) {
    return hqc_barrier(0 - (hqc_barrier(a - b) >> 31));
}

static inline uint32_t hqc_mask_nonzero(uint32_t value) {
    return hqc_barrier(0 - (hqc_barrier(value | (0 - value)) >> 31));
}

/* Both operands must be below 2^31. */
static inline uint32_t hqc_mask_equal(uint32_t a, uint32_t b) {
    return hqc_mask_less(a ^ b, 1);
}

static inline uint32_t hqc_select(uint32_t mask, uint32_t if_set, uint32_t if_clear) {
    return if_clear ^ (mask & (if_set ^ if_clear));
}

/* 1 << (index mod 32) by fixed shifts, since some CPUs take longer to shift further. */
static inline uint32_t hqc_one_hot(uint32_t index) {
    uint32_t bit = 1;
    for (unsigned i = 0; i < 5; i++) {
        bit = hqc_select(hqc_mask_bit(index >> i), bit << (1U << i), bit);
    }
    return bit;
}

#endif
