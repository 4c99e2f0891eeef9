/* What the Toom-Cook splits share. They work through their rows a vector at a time. */
#ifndef HQC_AVX2_TOOM_STREAMS_H
#define HQC_AVX2_TOOM_STREAMS_H

#include "avx2/toom.h"

#include <stdbool.h>

/* The current vector of a long string, and the lanes below its lanes, from which shifts draw. */
typedef struct stream {
    vec now, below;
} stream;

HQC_INLINE vec advance(stream *s, vec next) {
    s->below = VEC_LANES_UP(next, s->now, 1);
    return s->now = next;
}

/* By 1 to 15 bytes. */
#define MOVED_UP(s, bytes) _mm256_alignr_epi8((s).now, (s).below, LANE_BYTES - (bytes))

/*
 * Dividing by 1 + x^k makes each place the sum of itself and every k-th place below it. `sums`
 * has those within each lane, and the lanes below are carried in.
 */
typedef struct division {
    stream sums;
    vec quotient;
} division;

/* For a period that divides a lane. `top` is the shuffle that repeats a lane's top period. */
HQC_INLINE vec carry(division *d, vec sums, vec top) {
    advance(&d->sums, sums);
    return d->quotient = sums ^ vec_lookup(d->sums.below ^ d->quotient, top);
}

HQC_INLINE vec *cell(toom_rows rows, size_t row, size_t offset) {
    return (vec *)(void *)(rows.first + row * rows.pitch + offset);
}

/* A row read at any offset, which multiplies or divides it by a power of x for nothing. */
HQC_INLINE vec read_at(toom_rows rows, size_t row, size_t offset) {
    return vec_load(rows.first + (row * rows.pitch + offset));
}

/* Moves every piece's stream on to `offset`. At the end of the pieces it must add zeros. */
HQC_INLINE void advance_pieces(stream *a, size_t ways, const uint8_t *operand, size_t piece,
                               const uint8_t *last, size_t offset, bool at_end) {
    const size_t left = piece - hqc_min(piece, offset);
    const vec inside = at_end ? VEC_GREATER(8, vec_splat8((uint32_t)left), vec_iota8()) : ~VEC_ZERO;
    HQC_UNROLL
    for (size_t i = 0; i < ways; i++) {
        advance(&a[i], vec_load((i + 1 < ways ? operand + i * piece : last) + offset) & inside);
    }
}

/*
 * Adds up the c_i X^(8 piece i). Row i holds c_i moved up by delay[i] bytes. Rising order
 * overwrites what each step stores in excess.
 */
HQC_INLINE void overlap(uint8_t *product, toom_rows rows, size_t piece, size_t points,
                        const uint8_t *delay) {
    HQC_UNROLL
    for (size_t i = 0; i <= points; i++, product += piece) {
        for (size_t offset = 0; offset < piece && product != rows.first; offset += VEC_BYTES) {
            vec sum = VEC_ZERO;
            if (i < points) {
                sum = read_at(rows, i, offset + delay[i]);
            }
            if (i > 0) {
                sum ^= read_at(rows, i - 1, offset + delay[i - 1] + piece);
            }
            vec_store(product + offset, sum);
        }
    }
}

#endif
