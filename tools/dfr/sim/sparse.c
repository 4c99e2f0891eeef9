#include "sim/sparse.h"

#include "common/machine/compiler.h"
#include "common/machine/cpu.h"

/*
 * Defines the loop on vectors of one width, so that part of the sum stays in eight registers. The
 * masks confine each shift to its own byte, which makes it independent of the byte order.
 */
#define DEFINE_SHIFT_AND_ADD(name, width)                                                          \
    static void name(uint8_t *sum, size_t len, const uint8_t *const *rows, size_t count) {         \
        typedef uint64_t vector __attribute__((vector_size(width), aligned(1), may_alias));        \
        const uint64_t low_bits = UINT64_C(0x7F7F7F7F7F7F7F7F);                                    \
        for (size_t at = 0; at < len; at += 8 * sizeof(vector)) {                                  \
            vector part[8], *here = (vector *)(sum + at), *next = (vector *)(sum + at + 1);        \
            HQC_UNROLL                                                                             \
            for (size_t i = 0; i < 8; i++) {                                                       \
                part[i] = (here[i] >> 1 & low_bits) | (next[i] << 7 & ~low_bits);                  \
            }                                                                                      \
            for (size_t row = 0; row < count; row++) {                                             \
                HQC_UNROLL                                                                         \
                for (size_t i = 0; i < 8; i++) {                                                   \
                    part[i] ^= ((const vector *)(rows[row] + at))[i];                              \
                }                                                                                  \
            }                                                                                      \
            HQC_UNROLL                                                                             \
            for (size_t i = 0; i < 8; i++) {                                                       \
                here[i] = part[i];                                                                 \
            }                                                                                      \
        }                                                                                          \
    }

DEFINE_SHIFT_AND_ADD(shift_and_add_narrow, 16)

#if defined(__x86_64__)
static dfr_shift_and_add shift_and_add_wide __attribute__((target("avx2")));
DEFINE_SHIFT_AND_ADD(shift_and_add_wide, 32)
#else
#define shift_and_add_wide shift_and_add_narrow
#endif

dfr_shift_and_add *dfr_choose_shift_and_add(bool portable) {
    if (!portable && (hqc_cpu_features() & HQC_CPU_AVX2)) {
        return shift_and_add_wide;
    }
    return shift_and_add_narrow;
}
