#include "avx2/karatsuba.h"

#include "avx2/formulas.h"

/*
 * A 128-bit limb of each operand. Karatsuba between a limb's two words needs their sum, which is
 * made once and then added along with the limbs: a's in the low word of `word_sums`, b's above it.
 */
typedef struct limbs {
    __m128i a, b, word_sums;
} limbs;

HQC_INLINE limbs load_limbs(const loose_vec *a, const loose_vec *b, size_t index) {
    const __m128i x = lane_load((const uint8_t *)a + index * LANE_BYTES);
    const __m128i y = lane_load((const uint8_t *)b + index * LANE_BYTES);
    return (limbs){x, y, _mm_unpacklo_epi64(x, y) ^ _mm_unpackhi_epi64(x, y)};
}

HQC_INLINE limbs add_limbs(limbs x, limbs y) {
    return (limbs){x.a ^ y.a, x.b ^ y.b, x.word_sums ^ y.word_sums};
}

HQC_INLINE vec multiply_limbs(limbs x) {
    const __m128i low = _mm_clmulepi64_si128(x.a, x.b, 0x00);
    const __m128i high = _mm_clmulepi64_si128(x.a, x.b, 0x11);
    const __m128i middle = _mm_clmulepi64_si128(x.word_sums, x.word_sums, 0x01) ^ low ^ high;
    const vec middle_up_a_word = _mm256_permute4x64_epi64(_mm256_zextsi128_si256(middle), 0xD2);
    return vec_finished(_mm256_set_m128i(high, low) ^ middle_up_a_word);
}

HQC_INLINE void multiply_pairs(vec product[2], limbs first, limbs second) {
    const vec low = multiply_limbs(first), high = multiply_limbs(second);
    const vec middle = multiply_limbs(add_limbs(first, second)) ^ low ^ high;
    product[0] = vec_finished(low ^ VEC_LANES_UP(middle, VEC_ZERO, 1));
    product[1] = vec_finished(high ^ VEC_LANES_UP(VEC_ZERO, middle, 1));
}

/* The leaf: three levels of Karatsuba in registers, with 27 carry-less multiplications. */
enum { WORK_2 = 0 };
HQC_NOINLINE static void multiply_2(vec *product, const loose_vec *a, const loose_vec *b,
                                    vec *work) {
    (void)work;
    vec low[2], high[2], middle[2];
    const limbs x0 = load_limbs(a, b, 0), x1 = load_limbs(a, b, 1);
    multiply_pairs(low, x0, x1);
    const limbs x2 = load_limbs(a, b, 2), x3 = load_limbs(a, b, 3);
    multiply_pairs(high, x2, x3);
    multiply_pairs(middle, add_limbs(x0, x2), add_limbs(x1, x3));
    const vec shared = low[1] ^ high[0];
    product[0] = low[0];
    product[1] = shared ^ low[0] ^ middle[0];
    product[2] = shared ^ high[1] ^ middle[1];
    product[3] = high[1];
}

/* One vector of each piece of an operand goes to the same place in each product's part. */
HQC_INLINE void spread(size_t ways, size_t count, size_t piece, vec *restrict parts,
                       const loose_vec *operand) {
    vec pieces[MAX_WAYS];
    HQC_UNROLL
    for (size_t i = 0; i < ways; i++) {
        pieces[i] = operand[i * piece];
    }
    const terms sums = formula_parts(ways, pieces);
    HQC_UNROLL
    for (size_t p = 0; p < count; p++) {
        parts[2 * p * piece] = sums.at[p];
    }
}

/* A formula on pieces of `piece` vectors, which `smaller` multiplies in place. */
HQC_INLINE void multiply_pieces(size_t ways, size_t count, size_t piece,
                                karatsuba_function *smaller, vec *product, const loose_vec *a,
                                const loose_vec *b, vec *work) {
    HQC_UNROLL
    for (size_t i = 0; i < piece; i++) {
        spread(ways, count, piece, work + i, a + i);
        spread(ways, count, piece, work + piece + i, b + i);
    }
    HQC_UNROLL
    for (size_t p = 0; p < count; p++) {
        vec *slot = work + 2 * p * piece;
        smaller(slot, slot, slot + piece, work + 2 * count * piece);
    }
    HQC_UNROLL
    for (size_t i = 0; i < piece; i++) {
        formula_join(ways, count, product + i, work + i, piece);
    }
}

#define DEFINE_SIZE(vecs, ways, piece)                                                             \
    enum { WORK_##vecs = 2 * PRODUCTS_##ways * (piece) + WORK_##piece };                           \
    HQC_NOINLINE static void multiply_##vecs(vec *product, const loose_vec *a, const loose_vec *b, \
                                             vec *work) {                                          \
        multiply_pieces(ways, PRODUCTS_##ways, piece, multiply_##piece, product, a, b, work);      \
    }                                                                                              \
    const karatsuba hqc_avx2_karatsuba_##vecs = {vecs, WORK_##vecs, multiply_##vecs};

DEFINE_SIZE(6, 3, 2)
DEFINE_SIZE(10, 5, 2)
DEFINE_SIZE(12, 6, 2)
DEFINE_SIZE(20, 2, 10)
