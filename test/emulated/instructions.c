#include "instructions.h"

#include <string.h>

enum { LANE = 16, WORD = 8 };

#define EVERY_BYTE UINT64_C(0x0101010101010101)

__extension__ typedef unsigned __int128 uint128;

static uint64_t load_word(const uint8_t *bytes) {
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return word;
}

void emulated_align(uint8_t *restrict result, const uint8_t *a, const uint8_t *b, size_t len,
                    unsigned immediate) {
    for (size_t i = 0, from = immediate; i < len; i++, from++) {
        result[i] = from < len ? b[from] : from < 2 * len ? a[from - len] : 0;
    }
}

void emulated_align_lanes(uint8_t *restrict result, const uint8_t *a, const uint8_t *b, size_t len,
                          unsigned immediate) {
    for (size_t at = 0; at < len; at += LANE) {
        emulated_align(result + at, a + at, b + at, LANE, immediate);
    }
}

void emulated_shuffle_bytes(uint8_t *restrict result, const uint8_t *a, const uint8_t *b,
                            size_t len, unsigned immediate) {
    (void)immediate;
    for (size_t at = 0; at < len; at += LANE) {
        for (size_t i = at; i < at + LANE; i++) {
            result[i] = (uint8_t)(a[at + b[i] % LANE] & ((b[i] >> 7) - 1));
        }
    }
}

void emulated_shuffle_lanes(uint8_t *restrict result, const uint8_t *a, const uint8_t *b,
                            size_t len, unsigned immediate) {
    for (size_t at = 0; at < len; at += LANE, immediate >>= 2) {
        memcpy(result + at, (at < len / 2 ? a : b) + (immediate & 3) * LANE, LANE);
    }
}

/* Four bits of b at a time, from a table of the multiples of a. */
static uint128 carryless_product(uint64_t a, uint64_t b) {
    uint128 multiples[16], product = 0;
    multiples[0] = 0;
#pragma GCC unroll 16
    for (size_t i = 1; i < 16; i++) {
        multiples[i] = i % 2 == 0 ? multiples[i / 2] << 1 : multiples[i - 1] ^ a;
    }
#pragma GCC unroll 16
    for (int shift = 60; shift >= 0; shift -= 4) {
        product = product << 4 ^ multiples[b >> shift & 15];
    }
    return product;
}

void emulated_clmul(uint8_t *restrict result, const uint8_t *a, const uint8_t *b, size_t len,
                    unsigned immediate) {
    for (size_t at = 0; at < len; at += LANE) {
        const uint128 product = carryless_product(load_word(a + at + (immediate & 1) * WORD),
                                                  load_word(b + at + (immediate >> 4 & 1) * WORD));
        memcpy(result + at, &product, LANE);
    }
}

/* Bit i of a byte's image is its dot product with byte 7 - i of the matrix. */
void emulated_gf_affine(uint8_t *restrict result, const uint8_t *a, const uint8_t *b, size_t len,
                        unsigned immediate) {
    for (size_t at = 0; at < len; at += WORD) {
        const uint64_t bytes = load_word(a + at), matrix = load_word(b + at);
        uint64_t images = (uint8_t)immediate * EVERY_BYTE;
#pragma GCC unroll 8
        for (unsigned bit = 0; bit < 8; bit++) {
            /* The product gathers the lowest bit of byte 7 - i in bit i of the top byte. */
            const uint64_t column = (matrix >> bit & EVERY_BYTE) * 0x8040201008040201 >> 56;
            images ^= (bytes >> bit & EVERY_BYTE) * column;
        }
        memcpy(result + at, &images, WORD);
    }
}

static uint8_t gf_products[256][256];

/* Modulo x^8 + x^4 + x^3 + x + 1, by Horner's rule on b. */
__attribute__((constructor)) static void fill_gf_products(void) {
    for (unsigned a = 0; a < 256; a++) {
        for (unsigned b = 1; b < 256; b++) {
            const unsigned half = gf_products[a][b / 2];
            gf_products[a][b] = (uint8_t)(half << 1 ^ (half >> 7) * 0x11B ^ (b & 1) * a);
        }
    }
}

void emulated_gf_multiply(uint8_t *restrict result, const uint8_t *a, const uint8_t *b, size_t len,
                          unsigned immediate) {
    (void)immediate;
#pragma GCC unroll 16
    for (size_t i = 0; i < len; i++) {
        result[i] = gf_products[a[i]][b[i]];
    }
}
