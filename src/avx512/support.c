/*
 * Writing a support into a dense vector, as a product of matrices over F2.
 *
 * See the vector as rows of 256 bytes. Its byte (row, column) is the sum over the positions of
 * [position is in this column] [position is in this row] (position's bit). Packing the first factor
 * of eight positions into the bits of a byte, and the other two into a GFNI matrix, lets one
 * instruction place all eight in a whole vector. Every position meets every byte, so no address
 * depends on it.
 */
#include "avx512/kernels.h"
#include "simd/position_fields.h"

enum { ROW_BYTES = 256, ROW_VECS = ROW_BYTES / VEC_BYTES, ROW_SHIFT = 11 };
enum { GROUP = 8, MAX_ROWS = 32, ROWS_AT_ONCE = 2 };

typedef struct HQC_MAY_ALIAS group {
    vec columns[ROW_VECS];   /* a byte's bits: which positions are in this column */
    uint64_t maps[MAX_ROWS]; /* from such a byte to the bits that it sets in each row */
} group;

HQC_INLINE vec splat_group(const uint8_t *field) {
    uint64_t bytes;
    memcpy(&bytes, field, sizeof bytes);
    return vec_splat64(bytes);
}

/*
 * 32 matrices of 8 by 8 bits. Position t has one bit set in them all: bit 7 - t, in matrix
 * `matrix[t]`, in the byte that `one_hot` gives for `byte[t]`.
 */
HQC_INLINE void place_group(void *matrices, const uint8_t *matrix, const uint8_t *byte,
                            uint64_t one_hot) {
    const vec bits = vec_lookup(vec_splat64(one_hot), splat_group(byte));
    const vec word_index = SIMD(srli_epi16)(vec_iota8(), 3) & vec_splat8(7);
    HQC_UNROLL
    for (unsigned i = 0; i < 4; i++) {
        const vec here = VEC_MASK_EQUAL(8, splat_group(matrix), word_index | vec_splat8(8 * i));
        /* Applying a matrix to the unit vectors transposes it. */
        vec_store((uint8_t *)matrices + i * VEC_BYTES,
                  vec_transform_bytes(vec_splat64(0x8040201008040201), here & bits));
    }
}

void hqc_avx512_add_support(const hqc_params *params, uint8_t *accumulator,
                            const hqc_support *support, hqc_scratch scratch) {
    uint8_t bit[HQC_MAX_SUPPORT], byte[HQC_MAX_SUPPORT], word[HQC_MAX_SUPPORT],
        row[HQC_MAX_SUPPORT];
    extract_field(bit, support, 0, 3);
    extract_field(byte, support, 3, 3);
    extract_field(word, support, 6, 5);
    extract_field(row, support, ROW_SHIFT, 5);

    const size_t group_count = (support->count + GROUP - 1) / GROUP;
    group *groups = hqc_scratch_take(&scratch, group_count * sizeof *groups);
    for (size_t g = 0; g < group_count; g++) {
        place_group(groups[g].columns, word + GROUP * g, byte + GROUP * g, 0x8040201008040201);
        /* GFNI takes the rows of a matrix in reverse order. */
        place_group(groups[g].maps, row + GROUP * g, bit + GROUP * g, 0x0102040810204080);
    }

    for (size_t r = 0; r <= params->n >> ROW_SHIFT; r += ROWS_AT_ONCE) {
        uint8_t *rows = accumulator + r * ROW_BYTES;
        vec dense[ROWS_AT_ONCE * ROW_VECS];
        HQC_UNROLL
        for (size_t i = 0; i < ROWS_AT_ONCE * ROW_VECS; i++) {
            dense[i] = vec_load(rows + i * VEC_BYTES);
        }
        for (const group *eight = groups; eight < groups + group_count; eight++) {
            HQC_UNROLL
            for (size_t i = 0; i < ROWS_AT_ONCE * ROW_VECS; i++) {
                const vec map = vec_splat64(eight->maps[r + i / ROW_VECS]);
                dense[i] ^= vec_transform_bytes(eight->columns[i % ROW_VECS], map);
            }
        }
        HQC_UNROLL
        for (size_t i = 0; i < ROWS_AT_ONCE * ROW_VECS; i++) {
            vec_store(rows + i * VEC_BYTES, dense[i]);
        }
    }
}
