/* Little-endian words in byte strings of any alignment, on a host of either byte order. */
#ifndef HQC_BYTES_H
#define HQC_BYTES_H

#include "common/machine/compiler.h"

#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* Words that may lie in scratch memory or in a prepared key. */
typedef uint32_t HQC_MAY_ALIAS hqc_word32;
typedef uint64_t HQC_MAY_ALIAS hqc_word64;

static inline uint32_t hqc_load24(const uint8_t *bytes) {
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16;
}

static inline uint32_t hqc_load32(const uint8_t *bytes) {
    return hqc_load24(bytes) | (uint32_t)bytes[3] << 24;
}

static inline uint64_t hqc_load64(const uint8_t *bytes) {
    return hqc_load32(bytes) | (uint64_t)hqc_load32(bytes + 4) << 32;
}

static inline void hqc_store32(uint8_t *bytes, uint32_t word) {
    for (unsigned i = 0; i < 4; i++) {
        bytes[i] = (uint8_t)(word >> 8 * i);
    }
}

/* Copies `len` bytes from byte `offset` on of the string that `words` spell. */
static inline void hqc_store_words(uint8_t *out, const hqc_word64 *words, size_t offset,
                                   size_t len) {
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    memcpy(out, (const uint8_t *)words + offset, len);
#else
    for (size_t i = 0; i < len; i++) {
        out[i] = (uint8_t)(words[(offset + i) >> 3] >> 8 * ((offset + i) & 7));
    }
#endif
}

static inline size_t hqc_min(size_t a, size_t b) {
    return a < b ? a : b;
}

#endif
