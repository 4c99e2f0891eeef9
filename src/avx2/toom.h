/*
 * Toom-Cook splits of polynomials held as byte strings. The points are polynomials in x, a power
 * of X^8. So multiplying by one moves bytes, and an evaluation is only a little longer than a
 * piece.
 *
 * With pieces a_i, A(t) is the sum of a_i t^i, and the product W(t) = A(t) B(t) has coefficients
 * c_i. R is W with its coefficients reversed, which stands for the point 1/t without a division.
 */
#ifndef HQC_AVX2_TOOM_H
#define HQC_AVX2_TOOM_H

#include "simd/vector.h"

/* One row per point, each aligned and a whole number of vectors long. */
typedef struct toom_rows {
    uint8_t *first;
    size_t pitch; /* from a row to the next */
    size_t bytes; /* to be read or written in each */
} toom_rows;

typedef struct toom_split {
    size_t ways;   /* gives 2 ways - 1 points */
    size_t growth; /* how many bytes an evaluation is longer than a piece */

    /* The last piece comes apart from the others. Each is readable for rows.bytes. */
    void (*evaluate)(toom_rows rows, const uint8_t *operand, size_t piece, const uint8_t *last);

    /*
     * From the products at the points, which it overwrites, to 2 * ways * piece bytes of their
     * polynomial's value at X^(8 piece). Writes zeros in up to a vector more. Each row must be
     * followed by zeros up to the next, and by at least a vector. `product` may be the first row.
     */
    void (*interpolate)(uint8_t *product, toom_rows rows, size_t piece);
} toom_split;

extern const toom_split hqc_avx2_toom3, hqc_avx2_toom4;

/* A string of `bytes` in pieces, rounded up without a division instruction. */
static inline size_t toom_piece(const toom_split *split, size_t bytes) {
    return split->ways == 4 ? (bytes + 3) >> 2 : (bytes + 2) * 21846 >> 16;
}

/* Interpolates, and fills `product` up with zeros, of which there must be at least a vector. */
static inline void toom_interpolate_padded(const toom_split *split, uint8_t *product,
                                           size_t product_bytes, uint8_t *rows, size_t pitch,
                                           size_t piece) {
    split->interpolate(
        product, (toom_rows){rows, pitch, round_up_to_vec(2 * (piece + split->growth))}, piece);
    for (size_t i = 2 * split->ways * piece; i < product_bytes; i += VEC_BYTES) {
        vec_store(product + hqc_min(i, product_bytes - VEC_BYTES), VEC_ZERO);
    }
}

#endif
