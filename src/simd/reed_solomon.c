/* The outer code. Encoding, syndromes and root finding are products with public matrices. */
#include "simd/gf256.h"

enum {
    MAX_ITEMS = VEC_BYTES / sizeof(uint64_t),
    CELL_VECS = (3 * HQC_MAX_DELTA + VEC_BYTES) / VEC_BYTES,
    PACKED_BYTES = MAX_ITEMS * HQC_MAX_K + VEC_BYTES,
};

/* The sum of coefficients[i] times row i of a matrix, for every step-th i below count. */
static vec combine_rows(const uint8_t *coefficients, size_t count, size_t step, const void *matrix,
                        size_t row_bytes) {
    gf_sum sum = {0};
    for (size_t i = 0; i < count; i += step) {
        gf_sum_add(&sum, coefficients[i], vec_load((const uint8_t *)matrix + i * row_bytes));
    }
    return gf_sum_value(&sum);
}

/* Multiplies by one of the matrices of 2 delta columns. Writes whole vectors. */
static void apply_matrix(const hqc_code *code, void *out, const uint8_t *coefficients, size_t count,
                         const uint8_t (*matrix)[64]) {
    for (size_t column = 0; column < 2 * code->delta; column += VEC_BYTES) {
        vec_store((uint8_t *)out + column,
                  combine_rows(coefficients, count, 1, (const uint8_t *)matrix + column, 64));
    }
}

void SIMD_KERNEL(rs_encode)(const hqc_code *code, uint8_t *symbols, const uint8_t *message) {
    uint8_t parity[64];
    apply_matrix(code, parity, message, code->k, code->tables->parity);
    memcpy(symbols, parity, 2 * code->delta);
    memcpy(symbols + 2 * code->delta, message, code->k);
}

/*
 * Berlekamp-Massey in the form of Sarwate and Shanbhag (RiBM). It updates the product
 * locator(z) (S(z) + z^(3 delta)) instead of the locator, and moves it down a cell each step. The
 * next discrepancy is then always cell 0, and no step sums across a vector. At the end cells 0 to
 * delta - 1 hold the part of locator(z) S(z) above z^(2 delta), and the locator follows them.
 */
typedef struct key_equation {
    vec cells[CELL_VECS], earlier[CELL_VECS];
    gf_scalar earlier_discrepancy;
    vec slack; /* steps done, less twice the recurrence's length, in every byte */
} key_equation;

static void begin_key_equation(const hqc_code *code, key_equation *state, const uint8_t *received) {
    memset(state->cells, 0, sizeof state->cells);
    apply_matrix(code, state->cells, received, code->n1, code->tables->syndrome);
    for (size_t i = 0; i < CELL_VECS; i++) {
        const vec is_top =
            VEC_EQUAL(8, vec_iota8(), vec_splat8((uint32_t)(3 * code->delta - i * VEC_BYTES)));
        state->earlier[i] = state->cells[i] |= is_top & vec_splat8(1);
    }
    state->earlier_discrepancy = gf_make_scalar(vec_splat8(1));
    state->slack = VEC_ZERO;
}

HQC_INLINE void step_key_equation(key_equation *state, size_t vecs) {
    const vec first_cell = vec_splat_first_byte(state->cells[0]);
    const gf_scalar discrepancy = gf_make_scalar(first_cell);
    const vec stays =
        VEC_MASK_EQUAL(8, first_cell, VEC_ZERO) | VEC_MASK_LESS(8, state->slack, VEC_ZERO);
    HQC_UNROLL
    for (size_t i = 0; i < vecs; i++) {
        const vec above = i + 1 < vecs ? state->cells[i + 1] : VEC_ZERO;
        const vec moved = VEC_BYTES_DOWN(state->cells[i], above, 1);
        state->cells[i] = gf_scale(&state->earlier_discrepancy, moved) ^
                          gf_scale(&discrepancy, state->earlier[i]);
        state->earlier[i] = vec_select(stays, state->earlier[i], moved);
    }
    HQC_UNROLL
    for (size_t i = 0; i < GF_SCALAR_PARTS; i++) {
        vec *part = &state->earlier_discrepancy.part[i];
        *part = vec_select(stays, *part, discrepancy.part[i]);
    }
    state->slack = vec_select(stays, SIMD(add_epi8)(state->slack, vec_splat8(1)), ~state->slack);
}

/* Each step waits for the one before, so the items take turns and fill one another's waits. */
HQC_INLINE void solve_key_equations(key_equation *states, size_t count, size_t steps, size_t vecs) {
    for (size_t step = 0; step < steps; step++) {
        for (size_t item = 0; item < count; item++) {
            step_key_equation(&states[item], vecs);
        }
    }
}

/*
 * Forney's formula at the k message positions, for the evaluator that RiBM leaves: at a root z the
 * error is z^(2 delta + 1) evaluator(z) over the locator's odd terms. Elsewhere the numerator is 0.
 */
static void evaluate_errors(const hqc_code *code, uint8_t *numerators, uint8_t *denominators,
                            const key_equation *state) {
    const size_t delta = code->delta, row = sizeof code->tables->powers[0];
    const uint8_t *powers = (const uint8_t *)code->tables->powers;
    const uint8_t *evaluator = (const uint8_t *)state->cells, *locator = evaluator + delta;
    const vec even = combine_rows(locator, delta + 1, 2, powers, row);
    const vec odd = combine_rows(locator + 1, delta, 2, powers + row, row);
    const vec numerator = combine_rows(evaluator, delta, 1, powers + (2 * delta + 1) * row, row);
    const vec too_long = VEC_MASK_LESS(8, state->slack, VEC_ZERO);
    vec_store(numerators, numerator & VEC_MASK_EQUAL(8, even, odd) & ~too_long);
    vec_store(denominators, odd);
}

void SIMD_KERNEL(rs_decode)(const hqc_code *code, uint8_t *messages, const uint8_t *symbols,
                            size_t count) {
    const size_t k = code->k, steps = 2 * code->delta;
    key_equation states[MAX_ITEMS];
    for (size_t item = 0; item < count; item++) {
        begin_key_equation(code, &states[item], symbols + item * code->n1);
    }
    if (3 * code->delta < (CELL_VECS - 1) * VEC_BYTES) {
        solve_key_equations(states, count, steps, CELL_VECS - 1);
    } else {
        solve_key_equations(states, count, steps, CELL_VECS);
    }

    /* The items' k positions are packed back to back, so that the divisions fill their vectors. */
    uint8_t numerators[PACKED_BYTES], denominators[PACKED_BYTES], packed[PACKED_BYTES];
    for (size_t item = 0; item < count; item++) {
        evaluate_errors(code, numerators + item * k, denominators + item * k, &states[item]);
        memcpy(packed + item * k, symbols + item * code->n1 + steps, k);
    }
    memset(numerators + count * k, 0, VEC_BYTES);
    memset(denominators + count * k, 0, VEC_BYTES);
    memset(packed + count * k, 0, VEC_BYTES);
    for (size_t i = 0; i < count * k; i += VEC_BYTES) {
        const vec errors =
            gf_multiply(vec_load(numerators + i), gf_invert(vec_load(denominators + i)));
        vec_store(packed + i, vec_load(packed + i) ^ errors);
    }
    memcpy(messages, packed, count * k);
}
