/* Toom-3 on one string. */
#include "avx2/toom3_steps.h"

static void evaluate(toom_rows rows, const uint8_t *operand, size_t piece, const uint8_t *last) {
    stream a[3] = {0};
    size_t offset = 0;
    for (; offset + VEC_BYTES <= piece; offset += VEC_BYTES) {
        advance_pieces(a, 3, operand, piece, last, offset, false);
        toom3_evaluate_step(rows, offset, a);
    }
    for (; offset < rows.bytes; offset += VEC_BYTES) {
        advance_pieces(a, 3, operand, piece, last, offset, true);
        toom3_evaluate_step(rows, offset, a);
    }
}

static void interpolate(uint8_t *product, toom_rows rows, size_t piece) {
    toom3_solve(ONE_STRING, rows);
    overlap(product, rows, piece, TOOM3_POINTS, (const uint8_t[]){0, 1, 1, 1, 0});
}

const toom_split hqc_avx2_toom3 = {3, TOOM3_GROWTH, evaluate, interpolate};
