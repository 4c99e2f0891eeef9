/*
 * Toom-4, with x = X^32: the wider x is, the fewer steps a division takes. Its rows are the points
 * 0, 1, x, 1/x, z, 1/z and infinity, where z = x + 1.
 */
#include "avx2/toom_streams.h"

#define X_BYTES 4
#define TIMES_X(s, power) MOVED_UP(s, (power)*X_BYTES)

HQC_INLINE void evaluate_step(toom_rows rows, size_t offset, const stream a[4]) {
    const vec at_1 = a[0].now ^ a[1].now ^ a[2].now ^ a[3].now;
    const vec up = TIMES_X(a[1], 1) ^ TIMES_X(a[2], 2) ^ TIMES_X(a[3], 3);
    const vec down = TIMES_X(a[2], 1) ^ TIMES_X(a[1], 2) ^ TIMES_X(a[0], 3);
    *cell(rows, 0, offset) = a[0].now;
    *cell(rows, 1, offset) = at_1;
    *cell(rows, 2, offset) = a[0].now ^ up;
    *cell(rows, 3, offset) = a[3].now ^ down;
    *cell(rows, 4, offset) = at_1 ^ up ^ TIMES_X(a[3], 1) ^ TIMES_X(a[3], 2);
    *cell(rows, 5, offset) = at_1 ^ down ^ TIMES_X(a[0], 1) ^ TIMES_X(a[0], 2);
    *cell(rows, 6, offset) = a[3].now;
}

static void evaluate(toom_rows rows, const uint8_t *operand, size_t piece, const uint8_t *last) {
    stream a[4] = {0};
    size_t offset = 0;
    for (; offset + VEC_BYTES <= piece; offset += VEC_BYTES) {
        advance_pieces(a, 4, operand, piece, last, offset, false);
        evaluate_step(rows, offset, a);
    }
    for (; offset < rows.bytes; offset += VEC_BYTES) {
        advance_pieces(a, 4, operand, piece, last, offset, true);
        evaluate_step(rows, offset, a);
    }
}

HQC_INLINE vec divide_by_1_x2(division *d, vec v) {
    return carry(d, v ^ _mm256_bslli_epi128(v, 2 * X_BYTES), vec_splat64(0x0F0E0D0C0B0A0908));
}

/* A lane's four places continue places 1, 2, 3 and 1 of the lane below. */
#define CONTINUED(v) _mm256_shuffle_epi32(v, 0x79)

HQC_INLINE vec divide_by_1_x3(division *d, vec v) {
    advance(&d->sums, v ^ _mm256_bslli_epi128(v, 3 * X_BYTES));
    return d->quotient = d->sums.now ^ CONTINUED(d->sums.below ^ CONTINUED(d->quotient));
}

/* The unknowns of F(t) = f0 (1 + t^6) + f1 (t + t^5) + f2 (t^2 + t^4), given f0, F(x) and F(z). */
typedef struct symmetric_system {
    division by_1_x2, by_1_x3;
    stream x_f1;
    vec x2_f2;
} symmetric_system;

/*
 * With g = f0 (1 + x^2 + x^4):   F(x) + F(z) = g + x f1 (1 + x^3)
 *                                F(x)        = (g + x f1 (1 + x^2) + x^2 f2)(1 + x^2)
 */
HQC_INLINE void solve(symmetric_system *f, vec g, vec at_x, vec at_x_plus_at_z) {
    advance(&f->x_f1, divide_by_1_x3(&f->by_1_x3, at_x_plus_at_z ^ g));
    f->x2_f2 = divide_by_1_x2(&f->by_1_x2, at_x) ^ g ^ f->x_f1.now ^ TIMES_X(f->x_f1, 2);
}

/*
 * With s_i = c_i + c_(6-i), the system above arises twice: W + R has coefficients s0, s1, s2, and
 * G(t) = W(t) + s0 + s1 t + s2 t^2 + c3 t^3 has c6, c5, c4. In between, W(1) = s0 + s1 + s2 + c3.
 */

/* Rows 1 to 5 become s1 + s2 + c3, x s1, x^2 s2, G(x) + x^3 c3 and W(x) + W(z). */
static void find_symmetric_sums(toom_rows rows) {
    stream s0 = {0};
    symmetric_system s = {0};
    for (size_t offset = 0; offset < rows.bytes; offset += VEC_BYTES) {
        const vec w_x = *cell(rows, 2, offset), w_sum = w_x ^ *cell(rows, 4, offset);
        const vec r_x = *cell(rows, 3, offset), r_sum = r_x ^ *cell(rows, 5, offset);
        advance(&s0, *cell(rows, 0, offset) ^ *cell(rows, 6, offset));
        solve(&s, s0.now ^ TIMES_X(s0, 2) ^ s0.below, w_x ^ r_x, w_sum ^ r_sum);
        *cell(rows, 1, offset) ^= s0.now;
        *cell(rows, 2, offset) = s.x_f1.now;
        *cell(rows, 3, offset) = s.x2_f2;
        *cell(rows, 4, offset) = w_x ^ s0.now ^ s.x_f1.now ^ s.x2_f2;
        *cell(rows, 5, offset) = w_sum;
    }
}

/* Rows 1 to 5 become x c1, x^2 c2, c3, x^2 c4 and x c5. */
static void separate_sums(toom_rows rows) {
    stream c3 = {0};
    symmetric_system c = {0};
    for (size_t offset = 0; offset < rows.bytes; offset += VEC_BYTES) {
        const vec s1_s2_c3 = *cell(rows, 1, offset);
        advance(&c3, s1_s2_c3 ^ read_at(rows, 2, offset + X_BYTES) ^
                         read_at(rows, 3, offset + 2 * X_BYTES));
        const vec g = *cell(rows, 6, offset) ^ read_at(rows, 6, offset - 2 * X_BYTES) ^
                      read_at(rows, 6, offset - 4 * X_BYTES);
        solve(&c, g, *cell(rows, 4, offset) ^ TIMES_X(c3, 3),
              *cell(rows, 5, offset) ^ s1_s2_c3 ^ TIMES_X(c3, 1) ^ TIMES_X(c3, 2));
        *cell(rows, 1, offset) = *cell(rows, 2, offset) ^ c.x_f1.now;
        *cell(rows, 2, offset) = *cell(rows, 3, offset) ^ c.x2_f2;
        *cell(rows, 3, offset) = c3.now;
        *cell(rows, 4, offset) = c.x2_f2;
        *cell(rows, 5, offset) = c.x_f1.now;
    }
}

static void interpolate(uint8_t *product, toom_rows rows, size_t piece) {
    find_symmetric_sums(rows);
    separate_sums(rows);
    overlap(product, rows, piece, 7,
            (const uint8_t[]){0, X_BYTES, 2 * X_BYTES, 0, 2 * X_BYTES, X_BYTES, 0});
}

const toom_split hqc_avx2_toom4 = {4, 3 * X_BYTES, evaluate, interpolate};
