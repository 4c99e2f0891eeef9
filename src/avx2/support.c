/*
 * Writing a support into a dense vector, sixteen positions to a shuffle.
 *
 * See the vector as rows of 128 bytes. Those of sixteen positions that share a column form a
 * chain. Each column looks up the head of its chain in a table for the row, which holds the bits
 * that the whole chain sets there. Every position meets every byte, so no address depends on it.
 */
#include "avx2/kernels.h"
#include "simd/position_fields.h"

enum {
    GROUP = LANE_BYTES,
    HOPS = 4,
    ROW_SHIFT = 10,
    ROW_VECS = 4,
    ROW_BYTES = ROW_VECS * VEC_BYTES
};

/* Members go by their place in the group. 0xFF stands for none, and looks up as zero. */
typedef struct HQC_MAY_ALIAS group {
    vec head[ROW_VECS]; /* for each column, its first member */
    vec rows, bits;     /* for each member, in both lanes */
    vec ahead[HOPS];    /* likewise, the member that is 1, 2, 4 and 8 further along its chain */
} group;

/* Both searches keep the largest complement, which is the first match, and none if nothing did. */
HQC_INLINE void find_heads(group *g, const uint8_t *columns) {
    vec found[ROW_VECS] = {0}, complement = ~VEC_ZERO;
    HQC_KEEP_ROLLED
    for (size_t member = 0; member < GROUP; member++) {
        const vec column = vec_splat8(columns[member]);
        HQC_UNROLL
        for (unsigned i = 0; i < ROW_VECS; i++) {
            const vec here = VEC_MASK_EQUAL(8, column, vec_iota8() | vec_splat8(i * VEC_BYTES));
            found[i] = _mm256_max_epu8(found[i], here & complement);
        }
        complement = _mm256_add_epi8(complement, ~VEC_ZERO);
    }
    HQC_UNROLL
    for (size_t i = 0; i < ROW_VECS; i++) {
        g->head[i] = ~found[i];
    }
}

HQC_INLINE void link_chains(group *g, const uint8_t *columns) {
    const vec own =
        vec_splat_lane(lane_load(columns)) | vec_splat8(0x80); /* unlike shifted-in zeros */
    vec later = own, found = VEC_ZERO;
    HQC_UNROLL
    for (unsigned distance = 1; distance < GROUP; distance++) {
        later = _mm256_bsrli_epi128(later, 1);
        found = _mm256_max_epu8(found, VEC_MASK_EQUAL(8, own, later) & vec_splat8(~distance));
    }
    vec ahead = _mm256_adds_epu8(~found, vec_low_nibbles(vec_iota8()));
    HQC_UNROLL
    for (size_t hop = 0; hop < HOPS; hop++) {
        g->ahead[hop] = ahead;
        ahead = _mm256_max_epu8(ahead, vec_lookup(ahead, ahead));
    }
}

/* In each lane, for the row that it names: the bits that each member and the rest of its chain set.
 */
HQC_INLINE vec tables_for(const group *g, vec two_rows) {
    vec sums = VEC_MASK_EQUAL(8, g->rows, two_rows) & g->bits;
    HQC_UNROLL
    for (size_t hop = 0; hop < HOPS; hop++) {
        sums ^= vec_lookup(sums, g->ahead[hop]);
    }
    return sums;
}

void hqc_avx2_add_support(const hqc_params *params, uint8_t *accumulator,
                          const hqc_support *support, hqc_scratch scratch) {
    uint8_t bit[HQC_MAX_SUPPORT], column[HQC_MAX_SUPPORT], row[HQC_MAX_SUPPORT];
    extract_field(bit, support, 0, 3);
    extract_field(column, support, 3, ROW_SHIFT - 3);
    extract_field(row, support, ROW_SHIFT, 16 - ROW_SHIFT);

    const size_t group_count = (support->count + GROUP - 1) / GROUP;
    group *groups = hqc_scratch_take(&scratch, group_count * sizeof *groups);
    for (size_t i = 0; i < group_count; i++) {
        find_heads(&groups[i], column + GROUP * i);
        link_chains(&groups[i], column + GROUP * i);
        groups[i].rows = vec_splat_lane(lane_load(row + GROUP * i));
        groups[i].bits =
            vec_lookup(vec_splat64(0x8040201008040201), vec_splat_lane(lane_load(bit + GROUP * i)));
    }

    vec two_rows = vec_high_nibbles(vec_iota8());
    for (size_t r = 0; r <= params->n >> ROW_SHIFT; r += 2, accumulator += 2 * ROW_BYTES) {
        vec dense[2 * ROW_VECS];
        HQC_UNROLL
        for (size_t i = 0; i < 2 * ROW_VECS; i++) {
            dense[i] = vec_load(accumulator + i * VEC_BYTES);
        }
        for (const group *g = groups; g < groups + group_count; g++) {
            const vec tables = tables_for(g, two_rows);
            const vec first = vec_splat_lane(_mm256_castsi256_si128(tables)),
                      second = vec_splat_last_lane(tables);
            HQC_UNROLL
            for (size_t i = 0; i < ROW_VECS; i++) {
                dense[i] ^= vec_lookup(first, g->head[i]);
                dense[ROW_VECS + i] ^= vec_lookup(second, g->head[i]);
            }
        }
        HQC_UNROLL
        for (size_t i = 0; i < 2 * ROW_VECS; i++) {
            vec_store(accumulator + i * VEC_BYTES, dense[i]);
        }
        two_rows = _mm256_add_epi8(two_rows, vec_splat8(2));
    }
}
