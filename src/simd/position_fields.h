/* The positions of a support, cut into fields of a byte each. A gap lies beyond every ring. */
#ifndef HQC_SIMD_POSITION_FIELDS_H
#define HQC_SIMD_POSITION_FIELDS_H

#include "simd/vector.h"

/* Bits `shift` to shift + width - 1 of each position, and of gaps up to a whole vector. */
HQC_INLINE void extract_field(uint8_t field[HQC_MAX_SUPPORT], const hqc_support *support, int shift,
                              int width) {
    for (size_t i = 0; i < support->count; i += VEC_BYTES) {
        vec halves[2];
        HQC_UNROLL
        for (size_t half = 0; half < 2; half++) {
            const size_t first = i + half * (VEC_BYTES / 2);
            const vec past_end =
                VEC_GREATER(16, vec_iota16(), vec_splat16(support->count - 1 - first));
            const vec positions = vec_load(support->position + first) | vec_barrier(past_end);
            halves[half] = SIMD(srl_epi16)(positions, _mm_cvtsi32_si128(shift)) &
                           vec_splat16((1U << width) - 1);
        }
        vec_store(field + i, vec_narrow16(halves[0], halves[1]));
    }
}

#endif
