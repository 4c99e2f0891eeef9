/*
 * One vector's worth of Toom-3, with x = X^8. Its rows are the points 0, 1, x, 1/x and infinity.
 * A vector holds either the next two lanes of one string, or the next lane of each of two.
 */
#ifndef HQC_AVX2_TOOM3_STEPS_H
#define HQC_AVX2_TOOM3_STEPS_H

#include "avx2/toom_streams.h"

enum { TOOM3_POINTS = 5, TOOM3_GROWTH = 2 };

typedef enum strings { ONE_STRING, TWO_STRINGS } strings;

HQC_INLINE vec advance_in(strings layout, stream *s, vec next) {
    if (layout == ONE_STRING) {
        return advance(s, next);
    }
    s->below = s->now;
    return s->now = next;
}

HQC_INLINE void toom3_evaluate_step(toom_rows rows, size_t offset, const stream a[3]) {
    const vec x_a1 = MOVED_UP(a[1], 1);
    *cell(rows, 0, offset) = a[0].now;
    *cell(rows, 1, offset) = a[0].now ^ a[1].now ^ a[2].now;
    *cell(rows, 2, offset) = a[0].now ^ x_a1 ^ MOVED_UP(a[2], 2);
    *cell(rows, 3, offset) = a[2].now ^ x_a1 ^ MOVED_UP(a[0], 2);
    *cell(rows, 4, offset) = a[2].now;
}

HQC_INLINE vec toom3_divide_by_1_x2(strings layout, division *d, vec v) {
    const vec top = vec_splat16(0x0F0E);
    v ^= _mm256_bslli_epi128(v, 2);
    v ^= _mm256_bslli_epi128(v, 4);
    v ^= _mm256_bslli_epi128(v, 8);
    return layout == ONE_STRING ? carry(d, v, top)
                                : (d->quotient = v ^ vec_lookup(d->quotient, top));
}

/*
 * Turns rows 1 to 3 into x c1, x c2 and x c3. With s_i = c_i + c_(4-i):
 *
 *   W(x) + R(x)               = (s0 (1 + x^2) + x s1)(1 + x^2)
 *   W(1)                      = s0 + s1 + c2
 *   W(x) + s0 + x s1 + x^2 c2 = (c4 (1 + x^2) + x c3)(1 + x^2)
 *
 * Each division has a pass of its own, so that the second need not wait for the first.
 */
HQC_INLINE void toom3_solve(strings layout, toom_rows rows) {
    stream s0 = {0}, c4 = {0}, s1_c2 = {0}, x_c2 = {0};
    division first = {0}, second = {0};
    for (size_t offset = 0; offset < rows.bytes; offset += VEC_BYTES) {
        const vec w_x = *cell(rows, 2, offset), r_x = *cell(rows, 3, offset);
        advance_in(layout, &s0, *cell(rows, 0, offset) ^ *cell(rows, 4, offset));
        advance_in(layout, &s1_c2, *cell(rows, 1, offset) ^ s0.now);
        const vec x_s1 =
            toom3_divide_by_1_x2(layout, &first, w_x ^ r_x) ^ (s0.now ^ MOVED_UP(s0, 2));
        *cell(rows, 1, offset) = x_s1;
        *cell(rows, 2, offset) = MOVED_UP(s1_c2, 1) ^ x_s1;
        *cell(rows, 3, offset) = w_x ^ s0.now;
    }
    for (size_t offset = 0; offset < rows.bytes; offset += VEC_BYTES) {
        const vec x_s1 = *cell(rows, 1, offset);
        advance_in(layout, &c4, *cell(rows, 4, offset));
        advance_in(layout, &x_c2, *cell(rows, 2, offset));
        const vec x_c3 = toom3_divide_by_1_x2(layout, &second,
                                              *cell(rows, 3, offset) ^ x_s1 ^ MOVED_UP(x_c2, 1)) ^
                         (c4.now ^ MOVED_UP(c4, 2));
        *cell(rows, 1, offset) = x_s1 ^ x_c3;
        *cell(rows, 3, offset) = x_c3;
    }
}

#endif
