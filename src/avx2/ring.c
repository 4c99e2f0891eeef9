/*
 * The product in F2[X]/(X^n - 1). Two Toom-Cook splits cut the operands down to short blocks, which
 * Karatsuba multiplies. A prepared factor is all of its blocks, in the order of their use.
 */
#include "avx2/karatsuba.h"
#include "avx2/kernels.h"
#include "avx2/outer_split.h"

/* The inner split and the vectors in a block. The first that fits is used; chosen by measurement.
 */
static const struct {
    const toom_split *split;
    const karatsuba *blocks;
} choices[] = {
    {&hqc_avx2_toom3, &hqc_avx2_karatsuba_6},  {&hqc_avx2_toom4, &hqc_avx2_karatsuba_6},
    {&hqc_avx2_toom3, &hqc_avx2_karatsuba_12}, {&hqc_avx2_toom4, &hqc_avx2_karatsuba_10},
    {&hqc_avx2_toom3, &hqc_avx2_karatsuba_20},
};

typedef struct plan {
    const toom_split *split;
    const karatsuba *blocks;
    size_t points, piece, block_bytes;
    size_t room; /* as far as the inner split reads an outer evaluation */
} plan;

static plan plan_for(const hqc_params *params) {
    for (size_t row = 0;; row++) {
        const toom_split *split = choices[row].split;
        const size_t piece = toom_piece(split, outer_evaluation_bytes(params));
        const size_t block_bytes = choices[row].blocks->vecs * VEC_BYTES;
        if (piece + split->growth <= block_bytes) {
            return (plan){split, choices[row].blocks, 2 * split->ways - 1,
                          piece, block_bytes,         (split->ways - 1) * piece + block_bytes};
        }
    }
}

static void evaluate_blocks(const plan *p, toom_rows blocks, const uint8_t *operand) {
    p->split->evaluate(blocks, operand, p->piece, operand + (p->split->ways - 1) * p->piece);
}

void hqc_avx2_multiply_add(const hqc_params *params, uint8_t *accumulator, hqc_factor a,
                           hqc_factor b, hqc_scratch scratch) {
    const plan p = plan_for(params);
    const hqc_factor factors[] = {a, b};
    const outer_split outer = hqc_outer_begin(params, factors, p.room, &scratch);

    /* A slot holds a block of each factor, and then their product and a vector of zeros. */
    const size_t slot_bytes = 2 * p.block_bytes + VEC_BYTES;
    uint8_t *slots = hqc_scratch_take(&scratch, p.points * slot_bytes);
    vec *work = hqc_scratch_take(&scratch, p.blocks->work_vecs * VEC_BYTES);
    for (size_t point = 0; point < OUTER_POINTS; point++) {
        const uint8_t *first[2];
        size_t pitch[2];
        for (size_t i = 0; i < 2; i++) {
            if (factors[i].prepared != NULL) {
                pitch[i] = p.block_bytes;
                first[i] = (const uint8_t *)factors[i].prepared + point * p.points * p.block_bytes;
            } else {
                const toom_rows blocks = {slots + i * p.block_bytes, slot_bytes, p.block_bytes};
                evaluate_blocks(&p, blocks, row_at(outer.operands[i], point));
                pitch[i] = blocks.pitch;
                first[i] = blocks.first;
            }
        }
        for (size_t block = 0; block < p.points; block++) {
            vec *product = (vec *)(void *)(slots + block * slot_bytes);
            p.blocks->multiply(product, (const void *)(first[0] + block * pitch[0]),
                               (const void *)(first[1] + block * pitch[1]), work);
            product[2 * p.blocks->vecs] = VEC_ZERO;
        }
        toom_interpolate_padded(p.split, row_at(outer.products, point), outer.products.bytes, slots,
                                slot_bytes, p.piece);
    }
    hqc_outer_end(params, accumulator, &outer);
}

void hqc_avx2_prepare(const hqc_params *params, void *prepared, const uint8_t *element,
                      hqc_scratch scratch) {
    const plan p = plan_for(params);
    const toom_rows outer = hqc_outer_evaluate(params, element, p.room, &scratch);
    toom_rows blocks = {prepared, p.block_bytes, p.block_bytes};
    for (size_t point = 0; point < OUTER_POINTS; point++) {
        evaluate_blocks(&p, blocks, row_at(outer, point));
        blocks.first = row_at(blocks, p.points);
    }
}

/* Blocks are an even number of vectors, so this is a multiple of 64. */
size_t hqc_avx2_prepared_bytes(const hqc_params *params) {
    const plan p = plan_for(params);
    return OUTER_POINTS * p.points * p.block_bytes;
}
