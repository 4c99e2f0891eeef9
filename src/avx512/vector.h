/* What src/simd needs to know about 512-bit vectors. simd/vector.h describes each item. */
#ifndef HQC_AVX512_VECTOR_H
#define HQC_AVX512_VECTOR_H

#include "common/secrets/taint.h"

#include <immintrin.h>
#include <stdint.h>

#define SIMD_KERNEL(name) hqc_simd512_##name
#define SIMD(operation) _mm512_##operation
#define VEC_HAS_GFNI 1

typedef __m512i vec;
enum { VEC_BYTES = 64, VEC_LANES = 4, VEC_REGISTERS = 32 };

HQC_INLINE vec vec_splat64(uint64_t word) {
    return _mm512_set1_epi64((long long)word);
}

HQC_INLINE vec vec_splat_lane(__m128i lane) {
    return _mm512_broadcast_i32x4(lane);
}

HQC_INLINE vec vec_splat_first_byte(vec v) {
    return _mm512_broadcastb_epi8(_mm512_castsi512_si128(v));
}

HQC_INLINE vec vec_join_lanes(const __m128i lanes[VEC_LANES]) {
    return _mm512_inserti64x4(_mm512_castsi256_si512(_mm256_set_m128i(lanes[1], lanes[0])),
                              _mm256_set_m128i(lanes[3], lanes[2]), 1);
}

#define VEC_LANES_UP(v, below, count) _mm512_alignr_epi64(v, below, 8 - 2 * (count))

HQC_INLINE void vec_transpose_lanes(vec v[VEC_LANES]) {
    const vec low01 = _mm512_shuffle_i64x2(v[0], v[1], 0x44);
    const vec low23 = _mm512_shuffle_i64x2(v[2], v[3], 0x44);
    const vec high01 = _mm512_shuffle_i64x2(v[0], v[1], 0xEE);
    const vec high23 = _mm512_shuffle_i64x2(v[2], v[3], 0xEE);
    v[0] = _mm512_shuffle_i64x2(low01, low23, 0x88);
    v[1] = _mm512_shuffle_i64x2(low01, low23, 0xDD);
    v[2] = _mm512_shuffle_i64x2(high01, high23, 0x88);
    v[3] = _mm512_shuffle_i64x2(high01, high23, 0xDD);
}

HQC_INLINE vec vec_order_packed(vec v) {
    return _mm512_permutexvar_epi64(_mm512_setr_epi64(0, 2, 4, 6, 1, 3, 5, 7), v);
}

HQC_INLINE vec vec_widen8(const void *bytes) {
    return _mm512_cvtepi8_epi16(_mm256_loadu_si256(bytes));
}

/* Multiplies each byte by the 8 by 8 bit matrix in the same word of `matrices`. */
HQC_INLINE vec vec_transform_bytes(vec bytes, vec matrices) {
    vec result = _mm512_gf2p8affine_epi64_epi8(bytes, matrices, 0);
    HQC_SPREAD_TAINT(result, bytes);
    HQC_SPREAD_TAINT(result, matrices);
    return result;
}

/* Results leave the mask registers at once, where they could come to mask a memory access. */
#define VEC_EQUAL(bits, a, b) _mm512_movm_epi##bits(_mm512_cmpeq_epi##bits##_mask(a, b))
#define VEC_GREATER(bits, a, b) _mm512_movm_epi##bits(_mm512_cmpgt_epi##bits##_mask(a, b))

/*
 * Every use of ternary logic passes through here, with the intrinsic of its width as `logic`.
 * MemorySanitizer takes that intrinsic for a use of its operands, so it gets the plain form.
 */
#ifdef HQC_MEMORY_SANITIZER
#define XOR3_BY(logic, a, b, c) ((a) ^ (b) ^ (c))
#define XOR_ANDNOT_BY(logic, a, b, c) ((a) ^ (~(b) & (c)))
#else
#define XOR3_BY(logic, a, b, c) logic(0x96, a, b, c)
#define XOR_ANDNOT_BY(logic, a, b, c) logic(0xD2, a, b, c)
#endif

#define VEC_LOGIC(table, a, b, c) _mm512_ternarylogic_epi64(a, b, c, table)
#define VEC_XOR3(a, b, c) XOR3_BY(VEC_LOGIC, a, b, c)
#define VEC_XOR_ANDNOT(a, b, c) XOR_ANDNOT_BY(VEC_LOGIC, a, b, c)

#define NARROW_LOGIC(table, a, b, c) _mm256_ternarylogic_epi64(a, b, c, table)
#define NARROW_XOR3(a, b, c) XOR3_BY(NARROW_LOGIC, a, b, c)
#define NARROW_XOR_ANDNOT(a, b, c) XOR_ANDNOT_BY(NARROW_LOGIC, a, b, c)

HQC_INLINE __m256i narrow_rotate(__m256i v, unsigned even_bits, unsigned odd_bits) {
    return _mm256_rolv_epi64(v, _mm256_setr_epi64x(even_bits, odd_bits, even_bits, odd_bits));
}

#endif
