/*
 * A formula splits a block into leaves, each with a slot in the working memory. It works by
 * columns: limb k of every piece becomes limb k of every leaf, and the same on the way back.
 */
#include "vpclmul/karatsuba.h"

#include "avx2/formulas.h"
#include "vpclmul/leaves.h"

typedef void leaf_function(vec *slots, size_t count);

#define DEFINE_LEAVES(leaf)                                                                        \
    HQC_NOINLINE static void multiply_leaves_##leaf(vec *slots, size_t count) {                    \
        for (size_t i = 0; i < count; i++) {                                                       \
            multiply_leaf(slots + 2 * i * (leaf), leaf);                                           \
        }                                                                                          \
    }
DEFINE_LEAVES(6)
DEFINE_LEAVES(8)

HQC_INLINE void spread_column(size_t ways, size_t count, size_t leaf, vec *restrict column,
                              const loose_vec *a, const loose_vec *b) {
    vec low[MAX_WAYS], high[MAX_WAYS];
    HQC_UNROLL
    for (size_t i = 0; i < ways; i++) {
        low[i] = _mm256_unpacklo_epi64(a[i * leaf], b[i * leaf]);
        high[i] = _mm256_unpackhi_epi64(a[i * leaf], b[i * leaf]);
    }
    const terms low_parts = formula_parts(ways, low), high_parts = formula_parts(ways, high);
    HQC_UNROLL
    for (size_t p = 0; p < count; p++) {
        column[2 * p * leaf] = low_parts.at[p];
    }
    HQC_UNROLL
    for (size_t p = 0; p < count; p++) {
        column[(2 * p + 1) * leaf] = high_parts.at[p];
    }
}

HQC_INLINE void join_three_in_a_row(vec *product, size_t stride, const vec *column, size_t leaf) {
    join_two(product, stride, (halves){column[0], column[leaf]},
             (halves){column[2 * leaf], column[3 * leaf]},
             (halves){column[4 * leaf], column[5 * leaf]});
}

/* Two and four ways go through join_two, which shares more additions between the halves. */
HQC_INLINE void join_column(size_t ways, size_t count, size_t leaf, vec *restrict product,
                            const vec *restrict column) {
    if (ways == 2) {
        join_three_in_a_row(product, leaf, column, leaf);
    } else if (ways == 4) {
        vec thirds[3 * 4];
        HQC_UNROLL
        for (size_t i = 0; i < 3; i++) {
            join_three_in_a_row(thirds + 4 * i, 1, column + 6 * i * leaf, leaf);
        }
        join_three_in_a_row(product, 2 * leaf, thirds, 2);
        join_three_in_a_row(product + leaf, 2 * leaf, thirds + 1, 2);
    } else {
        formula_join(ways, count, product, column, leaf);
    }
}

HQC_INLINE void multiply_block(size_t ways, size_t count, size_t leaf,
                               leaf_function *multiply_leaves, vec *product, const loose_vec *a,
                               const loose_vec *b, bool alone, vec *restrict slots) {
    for (size_t k = 0; k < leaf; k++) {
        spread_column(ways, count, leaf, slots + k, a + k, b + k);
    }
    const size_t moved = alone ? count / 2 : 0, kept = count - moved;
    share_lanes(slots, slots, slots + 2 * kept * leaf, 2 * moved * leaf);
    multiply_leaves(slots, kept);
    return_lanes(slots + 2 * kept * leaf, slots, 2 * moved * leaf);
    for (size_t k = 0; k < leaf; k++) {
        join_column(ways, count, leaf, product + k, slots + k);
    }
}

/* Each size in rising order, as its formula's ways and the limbs in a leaf. */
/* clang-format off */
#define SIZES(EACH) EACH(2, 6) EACH(2, 8) EACH(4, 6) EACH(5, 6) EACH(5, 8)
/* clang-format on */

#define DEFINE_SIZE(ways, leaf)                                                                    \
    static void multiply_##ways##_by_##leaf(vec *product, const loose_vec *a, const loose_vec *b,  \
                                            bool alone, vec *restrict work) {                      \
        multiply_block(ways, PRODUCTS_##ways, leaf, multiply_leaves_##leaf, product, a, b, alone,  \
                       work);                                                                      \
    }
SIZES(DEFINE_SIZE)

const block_multiplier *hqc_vpclmul_multiplier_for(size_t bytes) {
#define LIST_SIZE(ways, leaf)                                                                      \
    {(ways) * (leaf), 2 * PRODUCTS_##ways * (leaf), multiply_##ways##_by_##leaf},
    static const block_multiplier sizes[] = {SIZES(LIST_SIZE)};
    const block_multiplier *size = sizes;
    while (size->limbs * LANE_BYTES < bytes) {
        size++;
    }
    return size;
}
