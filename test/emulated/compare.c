/*
 * Compares this CPU's instructions with instructions.c. On real hardware that checks the plain C,
 * and under an emulator it checks the emulator.
 */
#include "instructions.h"

#include <immintrin.h>
#include <stdio.h>
#include <string.h>

enum { SKIPPED = 77, ROUNDS = 500 };

#define ICE_LAKE __attribute__((target("avx512f,avx512bw,gfni,pclmul,vpclmulqdq")))

ICE_LAKE static __m512i random_vector(void) {
    static uint64_t state;
    uint8_t bytes[sizeof(__m512i)];
    for (size_t i = 0; i < sizeof bytes; i++) {
        state = state * 6364136223846793005 + 1;
        bytes[i] = (uint8_t)(state >> 56);
    }
    return _mm512_loadu_si512(bytes);
}

static int differs(const char *name, const void *got, size_t len, emulated_instruction *plain,
                   const void *a, const void *b, unsigned immediate) {
    uint8_t expected[sizeof(__m512i)];
    plain(expected, a, b, len, immediate);
    if (memcmp(got, expected, len) == 0) {
        return 0;
    }
    printf("%s differs from its definition\n", name);
    return 1;
}

#define COMPARE(type, intrinsic, plain, immediate)                                                 \
    {                                                                                              \
        const type got = intrinsic;                                                                \
        wrong += differs(#intrinsic, &got, sizeof got, plain, &a, &b, immediate);                  \
    }

ICE_LAKE static int count_wrong(void) {
    const __m512i a = random_vector(), b = random_vector();
    const __m256i a256 = _mm512_castsi512_si256(a), b256 = _mm512_castsi512_si256(b);
    const __m128i a128 = _mm512_castsi512_si128(a), b128 = _mm512_castsi512_si128(b);
    int wrong = 0;
    COMPARE(__m512i, _mm512_alignr_epi32(a, b, 15), emulated_align, 60)
    COMPARE(__m512i, _mm512_alignr_epi64(a, b, 2), emulated_align, 16)
    COMPARE(__m512i, _mm512_alignr_epi8(a, b, 5), emulated_align_lanes, 5)
    COMPARE(__m512i, _mm512_alignr_epi8(a, b, 21), emulated_align_lanes, 21)
    COMPARE(__m512i, _mm512_shuffle_epi8(a, b), emulated_shuffle_bytes, 0)
    COMPARE(__m512i, _mm512_shuffle_i64x2(a, b, 0x8D), emulated_shuffle_lanes, 0x8D)
    COMPARE(__m128i, _mm_clmulepi64_si128(a128, b128, 0x01), emulated_clmul, 0x01)
    COMPARE(__m256i, _mm256_clmulepi64_epi128(a256, b256, 0x00), emulated_clmul, 0x00)
    COMPARE(__m256i, _mm256_clmulepi64_epi128(a256, b256, 0x01), emulated_clmul, 0x01)
    COMPARE(__m256i, _mm256_clmulepi64_epi128(a256, b256, 0x10), emulated_clmul, 0x10)
    COMPARE(__m256i, _mm256_clmulepi64_epi128(a256, b256, 0x11), emulated_clmul, 0x11)
    COMPARE(__m512i, _mm512_gf2p8affine_epi64_epi8(a, b, 0), emulated_gf_affine, 0)
    COMPARE(__m512i, _mm512_gf2p8affine_epi64_epi8(a, b, 0x63), emulated_gf_affine, 0x63)
    COMPARE(__m512i, _mm512_gf2p8mul_epi8(a, b), emulated_gf_multiply, 0)
    return wrong;
}

int main(void) {
    if (!__builtin_cpu_supports("avx512bw") || !__builtin_cpu_supports("gfni") ||
        !__builtin_cpu_supports("vpclmulqdq")) {
        puts("skipped: this CPU lacks AVX-512, GFNI or VPCLMULQDQ");
        return SKIPPED;
    }
    for (int round = 0; round < ROUNDS; round++) {
        if (count_wrong() != 0) {
            return 1;
        }
    }
    return 0;
}
