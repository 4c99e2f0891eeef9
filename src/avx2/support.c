/* The method of simd/position_fields.h, four positions at a time: the maps are 16-entry tables. */
#include "avx2/kernels.h"
#include "simd/position_fields.h"

enum { GROUP = 4 };

typedef struct HQC_MAY_ALIAS group {
    vec columns[ROW_VECS];   /* bit t of a byte: position t is in this column */
    uint8_t rows[VEC_BYTES]; /* likewise for each row */
    vec sums;                /* for each subset of the positions, the sum of their bits */
} group;

/* Bit t of byte i tells whether field[t] is i. */
HQC_INLINE vec members(const uint8_t *field) {
    vec bits = VEC_ZERO;
    HQC_UNROLL
    for (unsigned t = 0; t < GROUP; t++) {
        bits |= VEC_MASK_EQUAL(8, vec_iota8(), vec_splat8(field[t])) & vec_splat8(1U << t);
    }
    return bits;
}

HQC_INLINE vec subset_sums(const uint8_t *bit_numbers) {
    const vec powers_of_two = vec_splat64(0x8040201008040201);
    vec sums = VEC_ZERO;
    HQC_UNROLL
    for (unsigned t = 0; t < GROUP; t++) {
        const vec has_t = VEC_GREATER(8, vec_iota8() & vec_splat8(1U << t), VEC_ZERO);
        sums ^= has_t & vec_lookup(powers_of_two, vec_splat8(bit_numbers[t]));
    }
    return sums;
}

void hqc_avx2_add_support(const hqc_params *params, uint8_t *accumulator,
                          const hqc_support *support, hqc_scratch scratch) {
    uint8_t bit[HQC_MAX_SUPPORT], byte[HQC_MAX_SUPPORT], vector[HQC_MAX_SUPPORT],
        row[HQC_MAX_SUPPORT];
    extract_field(bit, support, 0, 3);
    extract_field(byte, support, 3, 5);
    extract_field(vector, support, 8, 3);
    extract_field(row, support, ROW_SHIFT, 5);

    const size_t group_count = (support->count + GROUP - 1) / GROUP;
    group *groups = hqc_scratch_take(&scratch, group_count * sizeof *groups);
    for (size_t g = 0; g < group_count; g++) {
        const vec in_byte = members(byte + GROUP * g);
        const vec in_vector = vec_splat_lane(_mm256_castsi256_si128(members(vector + GROUP * g)));
        HQC_UNROLL
        for (unsigned i = 0; i < ROW_VECS; i++) {
            groups[g].columns[i] = in_byte & vec_lookup(in_vector, vec_splat8(i));
        }
        vec_store(groups[g].rows, members(row + GROUP * g));
        groups[g].sums = subset_sums(bit + GROUP * g);
    }

    for (size_t r = 0; r <= params->n >> ROW_SHIFT; r++, accumulator += ROW_BYTES) {
        vec dense[ROW_VECS];
        HQC_UNROLL
        for (size_t i = 0; i < ROW_VECS; i++) {
            dense[i] = vec_load(accumulator + i * VEC_BYTES);
        }
        for (const group *four = groups; four < groups + group_count; four++) {
            const vec map = vec_lookup(four->sums, vec_iota8() & vec_splat8(four->rows[r]));
            HQC_UNROLL
            for (size_t i = 0; i < ROW_VECS; i++) {
                dense[i] ^= vec_lookup(map, four->columns[i]);
            }
        }
        HQC_UNROLL
        for (size_t i = 0; i < ROW_VECS; i++) {
            vec_store(accumulator + i * VEC_BYTES, dense[i]);
        }
    }
}
