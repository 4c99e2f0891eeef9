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
HQC_NOINLINE static void multiply_2(vec *restrict product, const loose_vec *restrict a,
                                    const loose_vec *restrict b, vec *restrict work) {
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

/* The sum of a set of pieces: written to `sum`, unless it is a single piece. */
HQC_INLINE const loose_vec *sum_pieces(vec *restrict sum, const loose_vec *restrict operand,
                                       unsigned set, size_t piece) {
    if ((set & (set - 1)) == 0) {
        return operand + (size_t)__builtin_ctz(set) * piece;
    }
    HQC_UNROLL
    for (size_t i = 0; i < piece; i++) {
        vec total = VEC_ZERO;
        HQC_UNROLL
        for (size_t j = 0; j < MAX_WAYS; j++) {
            total ^= has(set, j) ? operand[j * piece + i] : VEC_ZERO;
        }
        sum[i] = total;
    }
    return sum;
}

/* A formula on pieces of `piece` vectors, which `smaller` multiplies. It reads before it writes. */
HQC_INLINE void multiply_pieces(const formula *f, size_t piece, karatsuba_function *smaller,
                                vec *product, const loose_vec *a, const loose_vec *b,
                                vec *restrict work) {
    /* Product p takes the place of the operands of product p - 1, which are spent by then. */
    const loose_vec *x[MAX_PRODUCTS], *y[MAX_PRODUCTS];
    HQC_UNROLL
    for (size_t p = 0; p < f->count; p++) {
        x[p] = sum_pieces(work + (2 * p + 2) * piece, a, f->product[p].pieces, piece);
        y[p] = sum_pieces(work + (2 * p + 3) * piece, b, f->product[p].pieces, piece);
    }
    HQC_UNROLL
    for (size_t p = 0; p < f->count; p++) {
        smaller(work + 2 * p * piece, x[p], y[p], work + 2 * (f->count + 1) * piece);
    }
    HQC_UNROLL
    for (size_t i = 0; i < piece; i++) {
        HQC_UNROLL
        for (size_t k = 0; k < 2 * f->ways; k++) {
            product[k * piece + i] = add_halves(f, k, work + i, piece);
        }
    }
}

#define DEFINE_SIZE(vecs, formula, piece)                                                          \
    enum { WORK_##vecs = 2 * (formula##_count + 1) * (piece) + WORK_##piece };                     \
    HQC_NOINLINE static void multiply_##vecs(vec *product, const loose_vec *a, const loose_vec *b, vec *restrict work) {          \
        multiply_pieces(&(formula), piece, multiply_##piece, product, a, b, work);                 \
    } \
    const karatsuba hqc_avx2_karatsuba_##vecs = {vecs, WORK_##vecs, multiply_##vecs};

DEFINE_SIZE(6, three_way, 2)
DEFINE_SIZE(10, five_way, 2)
DEFINE_SIZE(12, six_way, 2)
DEFINE_SIZE(20, two_way, 10)
