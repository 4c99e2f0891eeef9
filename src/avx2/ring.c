/*
 * The product in F2[X]/(X^n - 1). Toom-Cook splits cut the operands down to short blocks, which
 * Karatsuba multiplies. A prepared factor is all of its blocks, in the order of their use.
 */
#include "avx2/karatsuba.h"
#include "avx2/kernels.h"
#include "avx2/toom.h"
#include "simd/reduce.h"

enum { MAX_LEVELS = 2 };

/* The splits, outermost first, for elements of up to so many bytes. Chosen by measurement. */
static const struct {
    size_t max_bytes;
    const toom_split *splits[MAX_LEVELS];
} choices[] = {
    {2292, {&hqc_avx2_toom4}},                           /* 7 blocks of 18 vectors */
    {3012, {&hqc_avx2_toom4, &hqc_avx2_toom4}},          /* 49 of 6 */
    {4572, {&hqc_avx2_toom4, &hqc_avx2_toom3}},          /* 35 of 12 */
    {5060, {&hqc_avx2_toom4, &hqc_avx2_toom4}},          /* 49 of 10 */
    {HQC_MAX_N / 8, {&hqc_avx2_toom4, &hqc_avx2_toom3}}, /* 35 of 20 */
};

/*
 * A level works in points + 1 slots. Slot i + 1 holds both operands' evaluations at point i. Their
 * product, followed by zeros, goes to slot i, whose operands are spent by then.
 */
typedef struct level {
    const toom_split *split;
    size_t points;
    size_t piece;
    size_t operand_bytes; /* each evaluation's room in a slot */
    size_t slot_bytes;
} level;

typedef struct plan {
    level levels[MAX_LEVELS];
    const level *innermost;
    const karatsuba *blocks;
} plan;

static void set_operand_bytes(level *l, size_t bytes) {
    l->operand_bytes = bytes;
    l->slot_bytes = 2 * bytes + VEC_BYTES;
}

static void make_plan(plan *p, const hqc_params *params) {
    size_t bytes = hqc_ring_bytes(params), row = 0;
    while (choices[row].max_bytes < bytes) {
        row++;
    }
    const size_t depth = choices[row].splits[1] != NULL ? 2 : 1;
    for (size_t i = 0; i < depth; i++) {
        level *l = &p->levels[i];
        l->split = choices[row].splits[i];
        l->points = 2 * l->split->ways - 1;
        /* bytes / ways, rounded up, without a division instruction */
        l->piece = l->split->ways == 4 ? (bytes + 3) >> 2 : (bytes + 2) * 21846 >> 16;
        bytes = l->piece + l->split->ways - 1;
        set_operand_bytes(l, round_up_to_vec(bytes + 3)); /* the next split may round up by 3 */
    }
    p->blocks = hqc_avx2_karatsuba_for(bytes);
    set_operand_bytes(&p->levels[depth - 1], p->blocks->vecs * VEC_BYTES);
    p->innermost = &p->levels[depth - 1];
}

enum operand { OPERAND_A, OPERAND_B };

static uint8_t *take_slots(const level *l, hqc_scratch *scratch) {
    /* The next level reads, and ignores, up to an operand's room beyond the last. */
    return hqc_scratch_take(scratch, (l->points + 1) * l->slot_bytes + l->operand_bytes);
}

static uint8_t *operand_at(const level *l, uint8_t *slots, size_t point, enum operand which) {
    return slots + (point + 1) * l->slot_bytes + which * l->operand_bytes;
}

static void evaluate(const level *l, uint8_t *slots, enum operand which, const uint8_t *operand) {
    const toom_rows rows = {operand_at(l, slots, 0, which), l->slot_bytes, l->operand_bytes};
    l->split->evaluate(rows, operand, l->piece);
}

static void evaluate_element(const hqc_params *params, const level *l, uint8_t *slots,
                             enum operand which, const uint8_t *element, hqc_scratch scratch) {
    const size_t padded_len = (l->split->ways - 1) * l->piece + l->operand_bytes;
    uint8_t *padded = hqc_scratch_take(&scratch, padded_len);
    copy_padded(params, padded, padded_len, element);
    evaluate(l, slots, which, padded);
}

static void interpolate(const level *l, uint8_t *product, size_t product_bytes, uint8_t *slots) {
    const size_t evaluation_bytes = l->piece + l->split->ways - 1;
    const size_t used = 2 * l->split->ways * l->piece;
    const toom_rows rows = {slots, l->slot_bytes, round_up_to_vec(2 * evaluation_bytes)};
    l->split->interpolate(product, rows, l->piece);
    memset(product + used, 0, product_bytes - used);
}

/* `*prepared` walks through the blocks of a, or is null if a is in the slots. */
static void multiply_blocks(const plan *p, uint8_t *slots, const uint8_t **prepared,
                            hqc_scratch scratch) {
    const level *l = p->innermost;
    vec *work = hqc_scratch_take(&scratch, p->blocks->work_vecs * VEC_BYTES);
    for (size_t point = 0; point < l->points; point++) {
        const void *a = operand_at(l, slots, point, OPERAND_A);
        const void *b = operand_at(l, slots, point, OPERAND_B);
        if (*prepared != NULL) {
            a = *prepared;
            *prepared += l->operand_bytes;
        }
        vec *product = (vec *)(void *)(slots + point * l->slot_bytes);
        p->blocks->multiply(product, a, b, work);
        product[2 * p->blocks->vecs] = VEC_ZERO;
    }
}

/* Turns the evaluations in a level's slots into their products. */
static void multiply_slots(const plan *p, const level *l, uint8_t *slots, const uint8_t **prepared,
                           hqc_scratch scratch) {
    if (l == p->innermost) {
        multiply_blocks(p, slots, prepared, scratch);
        return;
    }
    uint8_t *inner = take_slots(l + 1, &scratch);
    for (size_t point = 0; point < l->points; point++) {
        if (*prepared == NULL) {
            evaluate(l + 1, inner, OPERAND_A, operand_at(l, slots, point, OPERAND_A));
        }
        evaluate(l + 1, inner, OPERAND_B, operand_at(l, slots, point, OPERAND_B));
        multiply_slots(p, l + 1, inner, prepared, scratch);
        interpolate(l + 1, slots + point * l->slot_bytes, l->slot_bytes, inner);
    }
}

void hqc_avx2_multiply_add(const hqc_params *params, uint8_t *accumulator, hqc_factor a,
                           const uint8_t *b, hqc_scratch scratch) {
    plan p;
    make_plan(&p, params);
    const uint8_t *prepared = a.prepared;
    uint8_t *slots = take_slots(p.levels, &scratch);
    if (prepared == NULL) {
        evaluate_element(params, p.levels, slots, OPERAND_A, a.element, scratch);
    }
    evaluate_element(params, p.levels, slots, OPERAND_B, b, scratch);
    multiply_slots(&p, p.levels, slots, &prepared, scratch);

    uint8_t *product = hqc_scratch_take(&scratch, unreduced_bytes(params));
    interpolate(p.levels, product, unreduced_bytes(params), slots);
    add_reduced(params, accumulator, product);
}

/* Appends the blocks of operand a that lie below a level's slots. Returns their end. */
static uint8_t *prepare_slots(const plan *p, const level *l, uint8_t *prepared, uint8_t *slots,
                              hqc_scratch scratch) {
    uint8_t *inner = l != p->innermost ? take_slots(l + 1, &scratch) : NULL;
    for (size_t point = 0; point < l->points; point++) {
        const uint8_t *operand = operand_at(l, slots, point, OPERAND_A);
        if (l == p->innermost) {
            memcpy(prepared, operand, l->operand_bytes);
            prepared += l->operand_bytes;
        } else {
            evaluate(l + 1, inner, OPERAND_A, operand);
            prepared = prepare_slots(p, l + 1, prepared, inner, scratch);
        }
    }
    return prepared;
}

void hqc_avx2_prepare(const hqc_params *params, void *prepared, const uint8_t *element,
                      hqc_scratch scratch) {
    plan p;
    make_plan(&p, params);
    uint8_t *slots = take_slots(p.levels, &scratch);
    evaluate_element(params, p.levels, slots, OPERAND_A, element, scratch);
    prepare_slots(&p, p.levels, prepared, slots, scratch);
}

/* Blocks are an even number of vectors, so this is a multiple of 64. */
size_t hqc_avx2_prepared_bytes(const hqc_params *params) {
    plan p;
    make_plan(&p, params);
    size_t bytes = p.innermost->operand_bytes;
    for (const level *l = p.levels; l <= p.innermost; l++) {
        bytes *= l->points;
    }
    return bytes;
}
