/* GF(256) = F2[x]/(x^8 + x^4 + x^3 + x + 1), without tables. */
#ifndef HQC_REF_GF256_H
#define HQC_REF_GF256_H

#include "common/secrets/ct.h"

#include <stddef.h>

enum { HQC_GF_MODULUS = 0x11B, HQC_GF_ALPHA = 3 };

static inline uint8_t hqc_gf_multiply(uint8_t a, uint8_t b) {
    uint32_t product = 0;
    for (unsigned bit = 8; bit-- > 0;) {
        product = product << 1 ^ (hqc_mask_bit(product >> 7) & HQC_GF_MODULUS) ^
                  (hqc_mask_bit((uint32_t)b >> bit) & a);
    }
    return (uint8_t)product;
}

/* The exponent is public. */
static inline uint8_t hqc_gf_power(uint8_t base, size_t exponent) {
    uint8_t power = 1;
    for (; exponent > 0; exponent >>= 1) {
        if (exponent & 1) {
            power = hqc_gf_multiply(power, base);
        }
        base = hqc_gf_multiply(base, base);
    }
    return power;
}

/* 0 gives 0. */
static inline uint8_t hqc_gf_inverse(uint8_t a) {
    return hqc_gf_power(a, 254);
}

/* The 2 delta + 1 coefficients of g(X), the product of (X - alpha^i) for i from 1 to 2 delta. */
static inline void hqc_rs_generator(uint8_t *generator, size_t delta) {
    uint8_t root = 1;
    generator[0] = 1;
    for (size_t degree = 1; degree <= 2 * delta; degree++) {
        root = hqc_gf_multiply(root, HQC_GF_ALPHA);
        generator[degree] = 1;
        for (size_t j = degree; j-- > 0;) {
            generator[j] = hqc_gf_multiply(generator[j], root) ^ (j > 0 ? generator[j - 1] : 0);
        }
    }
}

#endif
