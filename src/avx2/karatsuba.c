#include "avx2/karatsuba.h"

#include <stdbool.h>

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

/*
 * Makes the compiler finish a value here. Left alone it issues the multiplications first and the
 * additions last, and the multiplier then idles while the additions drain.
 */
HQC_INLINE vec finished(vec v) {
#ifndef HQC_MEMORY_SANITIZER
    __asm__ volatile("" : "+x"(v));
#endif
    return v;
}

HQC_INLINE vec multiply_limbs(limbs x) {
    const __m128i low = _mm_clmulepi64_si128(x.a, x.b, 0x00);
    const __m128i high = _mm_clmulepi64_si128(x.a, x.b, 0x11);
    const __m128i middle = _mm_clmulepi64_si128(x.word_sums, x.word_sums, 0x01) ^ low ^ high;
    const vec middle_up_a_word = _mm256_permute4x64_epi64(_mm256_zextsi128_si256(middle), 0xD2);
    return finished(_mm256_set_m128i(high, low) ^ middle_up_a_word);
}

HQC_INLINE void multiply_pairs(vec product[2], limbs first, limbs second) {
    const vec low = multiply_limbs(first), high = multiply_limbs(second);
    const vec middle = multiply_limbs(add_limbs(first, second)) ^ low ^ high;
    product[0] = finished(low ^ VEC_LANES_UP(middle, VEC_ZERO, 1));
    product[1] = finished(high ^ VEC_LANES_UP(VEC_ZERO, middle, 1));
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

enum { MAX_WAYS = 6, MAX_PRODUCTS = 17 };

/*
 * A formula for operands of `ways` pieces. Each of its products multiplies the sum of some pieces
 * of a by the sum of the same pieces of b, and is added to some coefficients of the result.
 */
typedef struct formula {
    size_t ways, count;
    struct {
        unsigned pieces, coefficients; /* sets, as bit masks */
    } product[MAX_PRODUCTS];
} formula;

/* clang-format off */
enum { two_way_count = 3, three_way_count = 6, five_way_count = 13, six_way_count = 17 };
static const formula two_way = {2, two_way_count, {{0x1, 0x3}, {0x2, 0x6}, {0x3, 0x2}}};
static const formula three_way = {3, three_way_count, {
    {0x1, 0x07}, {0x2, 0x0E}, {0x4, 0x1C}, {0x3, 0x02}, {0x5, 0x04}, {0x6, 0x08}}};
/* The next two are from Montgomery, "Five, six, and seven-term Karatsuba-like formulae", mod 2. */
static const formula five_way = {5, five_way_count, {
    {0x01, 0x077}, {0x02, 0x012}, {0x08, 0x090}, {0x10, 0x1DC}, {0x03, 0x036}, {0x18, 0x0D8},
    {0x11, 0x06C}, {0x1B, 0x028}, {0x1F, 0x038}, {0x1D, 0x048}, {0x17, 0x024}, {0x0D, 0x050},
    {0x16, 0x014}}};
static const formula six_way = {6, six_way_count, {
    {0x01, 0x023}, {0x02, 0x0BA}, {0x10, 0x2E8}, {0x20, 0x620}, {0x03, 0x0D6}, {0x30, 0x358},
    {0x06, 0x08C}, {0x18, 0x188}, {0x0C, 0x0D8}, {0x12, 0x070}, {0x07, 0x0C4}, {0x38, 0x118},
    {0x25, 0x038}, {0x29, 0x0E0}, {0x2D, 0x0F8}, {0x1B, 0x010}, {0x36, 0x040}}};
/* clang-format on */

HQC_INLINE bool has(unsigned set, size_t member) {
    return (set >> member & 1) != 0;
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

/* A formula on pieces of `piece` vectors, which `smaller` multiplies. */
HQC_INLINE void multiply_pieces(const formula *f, size_t piece, karatsuba_function *smaller,
                                vec *restrict product, const loose_vec *restrict a,
                                const loose_vec *restrict b, vec *restrict work) {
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
            vec total = VEC_ZERO;
            HQC_UNROLL
            for (size_t p = 0; p < f->count; p++) {
                const unsigned lower_halves = f->product[p].coefficients;
                total ^= has(lower_halves, k) ? work[2 * p * piece + i] : VEC_ZERO;
                total ^= has(lower_halves << 1, k) ? work[(2 * p + 1) * piece + i] : VEC_ZERO;
            }
            product[k * piece + i] = total;
        }
    }
}

/* Each size in vectors, in rising order, with its formula and the size of its pieces. */
#define SIZES(EACH)                                                                                \
    EACH(6, three_way, 2)                                                                          \
    EACH(10, five_way, 2)                                                                          \
    EACH(12, six_way, 2)                                                                           \
    EACH(18, three_way, 6)                                                                         \
    EACH(20, two_way, 10)

#define DEFINE_SIZE(vecs, formula, piece)                                                          \
    enum { WORK_##vecs = 2 * (formula##_count + 1) * (piece) + WORK_##piece };                     \
    HQC_NOINLINE static void multiply_##vecs(vec *restrict product, const loose_vec *restrict a,   \
                                             const loose_vec *restrict b, vec *restrict work) {    \
        multiply_pieces(&(formula), piece, multiply_##piece, product, a, b, work);                 \
    }
SIZES(DEFINE_SIZE)

const karatsuba *hqc_avx2_karatsuba_for(size_t bytes) {
#define LIST_SIZE(vecs, ...) {vecs, WORK_##vecs, multiply_##vecs},
    static const karatsuba sizes[] = {SIZES(LIST_SIZE)};
    const karatsuba *size = sizes;
    while (size->vecs * VEC_BYTES < bytes) {
        size++;
    }
    return size;
}
