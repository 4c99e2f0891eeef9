/*
 * Stands in for the compiler's header, so that the vector backends compile for plain x86-64 without
 * a change. SIMDe supplies most intrinsics, and this file those that it lacks or does slowly. They
 * branch and index memory freely: they show results, not constant time.
 */
#ifndef HQC_EMULATED_IMMINTRIN_H
#define HQC_EMULATED_IMMINTRIN_H

#include <stdint.h>

/* The compilers' vectors are of long long, and SIMDe's of this type. */
#define int_fast32_t long long
#define SIMDE_ENABLE_NATIVE_ALIASES
#include <simde/x86/avx512.h>
#include <simde/x86/clmul.h>
#include <simde/x86/gfni.h>
#undef int_fast32_t

#include "../instructions.h"

#include <string.h>

/* Marks every object that includes this header, for separation.sh. */
__attribute__((used)) static const char emulated_mark[] = "compiled on emulated intrinsics";

/*
 * The kernels' assembly computes nothing: it is barriers and the clearing of registers, which do
 * not exist here. These drop both `__asm__(...)` and `__asm__ volatile(...)`.
 */
#define __asm__(...)
#define volatile(...) ("")
#undef _mm256_zeroall
#define _mm256_zeroall() ((void)0)

/* Calls a function of instructions.h on two vectors of `bits` bits. */
#define EMULATE(bits, name, a, b, immediate)                                                       \
    emulate_on_##bits(emulated_##name, a, b, (unsigned)(immediate))

#define DEFINE_WIDTH(bits)                                                                         \
    __attribute__((always_inline)) static inline __m##bits##i emulate_on_##bits(                   \
        emulated_instruction *instruction, __m##bits##i a, __m##bits##i b, unsigned immediate) {   \
        __m##bits##i result;                                                                       \
        instruction((uint8_t *)&result, (uint8_t *)&a, (uint8_t *)&b, sizeof result, immediate);   \
        return result;                                                                             \
    }
DEFINE_WIDTH(128)
DEFINE_WIDTH(256)
DEFINE_WIDTH(512)

/* ---- Missing from SIMDe 0.7.4 ---- */

#undef _mm512_alignr_epi8
#undef _mm512_alignr_epi32
#undef _mm512_alignr_epi64
#undef _mm512_bsrli_epi128
#undef _mm512_shuffle_i64x2
#undef _mm512_cmpeq_epi16_mask
#undef _mm512_cmpgt_epi16_mask
#define _mm512_alignr_epi8(a, b, count) EMULATE(512, align_lanes, a, b, count)
#define _mm512_alignr_epi32(a, b, count) EMULATE(512, align, a, b, 4 * (15 & (count)))
#define _mm512_alignr_epi64(a, b, count) EMULATE(512, align, a, b, 8 * (7 & (count)))
#define _mm512_bsrli_epi128(a, count) _mm512_alignr_epi8(_mm512_setzero_si512(), a, count)
#define _mm512_shuffle_i64x2(a, b, choice) EMULATE(512, shuffle_lanes, a, b, choice)

typedef int16_t emulated_i16x32 __attribute__((vector_size(64)));
#define MASK16(a, relation, b)                                                                     \
    _mm512_movepi16_mask((__m512i)((emulated_i16x32)(a)relation(emulated_i16x32)(b)))
#define _mm512_cmpeq_epi16_mask(a, b) MASK16(a, ==, b)
#define _mm512_cmpgt_epi16_mask(a, b) MASK16(a, >, b)

/* ---- Slow in SIMDe, to run or to compile ---- */

#undef _mm_clmulepi64_si128
#undef _mm256_clmulepi64_epi128
#undef _mm512_gf2p8affine_epi64_epi8
#undef _mm512_gf2p8mul_epi8
#undef _mm256_shuffle_epi8
#undef _mm512_shuffle_epi8
#define _mm_clmulepi64_si128(a, b, choice) EMULATE(128, clmul, a, b, choice)
#define _mm256_clmulepi64_epi128(a, b, choice) EMULATE(256, clmul, a, b, choice)
#define _mm512_gf2p8affine_epi64_epi8(a, b, constant) EMULATE(512, gf_affine, a, b, constant)
#define _mm512_gf2p8mul_epi8(a, b) EMULATE(512, gf_multiply, a, b, 0)
#define _mm256_shuffle_epi8(a, b) EMULATE(256, shuffle_bytes, a, b, 0)
#define _mm512_shuffle_epi8(a, b) EMULATE(512, shuffle_bytes, a, b, 0)

/* Bit 4a + 2b + c of the table. As the table is a constant, most of this folds away. */
#define CHOOSE(bit, if_set, if_clear) ((if_clear) ^ ((bit) & ((if_set) ^ (if_clear))))
#define LOGIC1(c, table) CHOOSE(c, -(long)((table) >> 1 & 1), -(long)((table)&1))
#define LOGIC2(b, c, table) CHOOSE(b, LOGIC1(c, (table) >> 2), LOGIC1(c, table))
#define DEFINE_LOGIC(bits)                                                                         \
    __attribute__((always_inline)) static inline __m##bits##i emulate_logic_##bits(                \
        __m##bits##i a, __m##bits##i b, __m##bits##i c, unsigned table) {                          \
        return CHOOSE(a, LOGIC2(b, c, table >> 4), LOGIC2(b, c, table));                           \
    }
DEFINE_LOGIC(256)
DEFINE_LOGIC(512)
#undef _mm256_ternarylogic_epi64
#undef _mm512_ternarylogic_epi64
#define _mm256_ternarylogic_epi64 emulate_logic_256
#define _mm512_ternarylogic_epi64 emulate_logic_512

#endif
