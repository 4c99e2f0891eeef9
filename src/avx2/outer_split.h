/*
 * The outermost step of a product in F2[X]/(X^n - 1). Toom-4 turns it into seven shorter products,
 * which are left to the backend.
 */
#ifndef HQC_AVX2_OUTER_SPLIT_H
#define HQC_AVX2_OUTER_SPLIT_H

#include "avx2/toom.h"

enum { OUTER_POINTS = 7 };

/* The length of the seven products' operands. */
static inline size_t outer_evaluation_bytes(const hqc_params *params) {
    return toom_piece(&hqc_avx2_toom4, hqc_ring_bytes(params)) + hqc_avx2_toom4.growth;
}

/*
 * A product under way. The evaluations of a factor that is not prepared lie in the same memory as
 * the products, so those of a point must be read before its product is written.
 */
typedef struct outer_split {
    toom_rows operands[2];
    toom_rows products; /* to be filled to their ends, with zeros as need be */
} outer_split;

/*
 * Evaluations are padded with zeros to at least `room` bytes. The
 * rows of the products have room for twice as many and a vector.
 */
toom_rows hqc_outer_evaluate(const hqc_params *params, const uint8_t *element, size_t room,
                             hqc_scratch *scratch);
outer_split hqc_outer_begin(const hqc_params *params, const hqc_factor factors[2], size_t room,
                            hqc_scratch *scratch);

/* accumulator += the whole product */
void hqc_outer_end(const hqc_params *params, uint8_t *accumulator, const outer_split *split);

static inline uint8_t *row_at(toom_rows rows, size_t index) {
    return rows.first + index * rows.pitch;
}

#endif
