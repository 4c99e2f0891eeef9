/*
 * With pieces a_i, A(t) is the sum of a_i t^i, and the product W(t) = A(t) B(t) has coefficients
 * c_i. R is W with its coefficients reversed, which stands for the point 1/t without a division.
 * Each function streams through its rows a vector at a time.
 */
#include "avx2/toom.h"

#include "common/machine/bytes.h"

/* The current vector of a long string, and the one below it, from which shifts bring bytes in. */
typedef struct stream {
    vec now, below;
} stream;

HQC_INLINE vec advance(stream *s, vec next) {
    s->below = s->now;
    return s->now = next;
}

#define TIMES_X(s, power) VEC_BYTES_UP((s).now, (s).below, power)

/*
 * Carries each lane's running sums into the lane above. `continuation` picks, for each byte of a
 * vector, the sum that it continues from the end of the lane below the vector.
 */
HQC_INLINE vec carry(vec sums, vec below, vec continuation) {
    const vec into_upper = vec_splat_lane(_mm256_castsi256_si128(continuation));
    sums ^= vec_lookup(VEC_LANES_UP(sums, VEC_ZERO, 1), into_upper);
    return sums ^ vec_lookup(vec_splat_last_lane(below), continuation);
}

/* Dividing by 1 + x^k makes each byte the sum of itself and every k-th byte below it. */
HQC_INLINE vec divide_by_1_x2(stream *quotient, vec v) {
    v ^= _mm256_bslli_epi128(v, 2);
    v ^= _mm256_bslli_epi128(v, 4);
    v ^= _mm256_bslli_epi128(v, 8);
    return advance(quotient, carry(v, quotient->now, vec_splat16(0x0F0E)));
}

HQC_INLINE vec divide_by_1_x3(stream *quotient, vec v) {
    v ^= _mm256_bslli_epi128(v, 3);
    v ^= _mm256_bslli_epi128(v, 6);
    v ^= _mm256_bslli_epi128(v, 12);
    static const uint8_t continuation[VEC_BYTES] = {13, 14, 15, 13, 14, 15, 13, 14, 15, 13, 14,
                                                    15, 13, 14, 15, 13, 14, 15, 13, 14, 15, 13,
                                                    14, 15, 13, 14, 15, 13, 14, 15, 13, 14};
    return advance(quotient, carry(v, quotient->now, vec_load(continuation)));
}

HQC_INLINE vec *cell(toom_rows rows, size_t row, size_t offset) {
    return (vec *)(void *)(rows.first + row * rows.pitch + offset);
}

/* Moves every piece's stream on to `offset`, with zeros past the piece's end. */
HQC_INLINE void advance_pieces(stream *a, size_t ways, const uint8_t *operand, size_t piece,
                               size_t offset) {
    const size_t left = hqc_min(piece - hqc_min(piece, offset), VEC_BYTES);
    const vec inside = VEC_GREATER(8, vec_splat8((uint32_t)left), vec_iota8());
    HQC_UNROLL
    for (size_t i = 0; i < ways; i++) {
        advance(&a[i], vec_load(operand + i * piece + offset) & inside);
    }
}

/*
 * Adds up the c_i X^(8 piece i). Row i holds c_i times x^delay[i]: reading it that much higher is
 * cheaper than dividing by x in a stream. Rising order overwrites what each step stores in excess.
 */
HQC_INLINE void overlap(uint8_t *product, toom_rows rows, size_t piece, size_t points,
                        const uint8_t *delay) {
    HQC_UNROLL
    for (size_t i = 0; i <= points; i++, product += piece) {
        for (size_t offset = 0; offset < piece; offset += VEC_BYTES) {
            vec sum = VEC_ZERO;
            if (i < points) {
                sum = vec_load(cell(rows, i, offset + delay[i]));
            }
            if (i > 0) {
                sum ^= vec_load(cell(rows, i - 1, offset + delay[i - 1] + piece));
            }
            vec_store(product + offset, sum);
        }
    }
}

/* Rows: 0, 1, x, 1/x, infinity. */
static void evaluate3(toom_rows rows, const uint8_t *operand, size_t piece) {
    stream a[3] = {0};
    for (size_t offset = 0; offset < rows.bytes; offset += VEC_BYTES) {
        advance_pieces(a, 3, operand, piece, offset);
        *cell(rows, 0, offset) = a[0].now;
        *cell(rows, 1, offset) = a[0].now ^ a[1].now ^ a[2].now;
        *cell(rows, 2, offset) = a[0].now ^ TIMES_X(a[1], 1) ^ TIMES_X(a[2], 2);
        *cell(rows, 3, offset) = a[2].now ^ TIMES_X(a[1], 1) ^ TIMES_X(a[0], 2);
        *cell(rows, 4, offset) = a[2].now;
    }
}

/*
 * With s_i = c_i + c_(4-i):   W(x) + R(x)            = (s0 (1 + x^2) + x s1)(1 + x^2)
 *                             W(1)                   = s0 + s1 + c2
 *                             W(x) + s0 + x s1 + x^2 c2 = (c4 (1 + x^2) + x c3)(1 + x^2)
 */
static void interpolate3(uint8_t *product, toom_rows rows, size_t piece) {
    stream s0 = {0}, c4 = {0}, s1_c2 = {0}, x_c2 = {0}, quotient[2] = {0};
    for (size_t offset = 0; offset < rows.bytes; offset += VEC_BYTES) {
        const vec w_x = *cell(rows, 2, offset), r_x = *cell(rows, 3, offset);
        advance(&c4, *cell(rows, 4, offset));
        advance(&s0, *cell(rows, 0, offset) ^ c4.now);
        advance(&s1_c2, *cell(rows, 1, offset) ^ s0.now);
        const vec x_s1 = divide_by_1_x2(&quotient[0], w_x ^ r_x) ^ s0.now ^ TIMES_X(s0, 2);
        advance(&x_c2, TIMES_X(s1_c2, 1) ^ x_s1);
        const vec x_c3 = divide_by_1_x2(&quotient[1], w_x ^ s0.now ^ x_s1 ^ TIMES_X(x_c2, 1)) ^
                         c4.now ^ TIMES_X(c4, 2);
        *cell(rows, 1, offset) = x_s1 ^ x_c3;
        *cell(rows, 2, offset) = x_c2.now;
        *cell(rows, 3, offset) = x_c3;
    }
    overlap(product, rows, piece, 5, (const uint8_t[]){0, 1, 1, 1, 0});
}

/* Rows: 0, 1, x, 1/x, z, 1/z, infinity, where z = x + 1. */
static void evaluate4(toom_rows rows, const uint8_t *operand, size_t piece) {
    stream a[4] = {0};
    for (size_t offset = 0; offset < rows.bytes; offset += VEC_BYTES) {
        advance_pieces(a, 4, operand, piece, offset);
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
}

/* The unknowns of F(t) = f0 (1 + t^6) + f1 (t + t^5) + f2 (t^2 + t^4), given f0, F(x) and F(z). */
typedef struct symmetric_system {
    stream x_f1, x2_f2, quotient;
} symmetric_system;

/*
 * With g = f0 (1 + x^2 + x^4):   F(x) + F(z) = g + x f1 (1 + x^3)
 *                                F(x)        = (g + x f1 (1 + x^2) + x^2 f2)(1 + x^2)
 */
HQC_INLINE void solve(symmetric_system *f, vec g, vec at_x, vec at_x_plus_at_z) {
    divide_by_1_x3(&f->x_f1, at_x_plus_at_z ^ g);
    advance(&f->x2_f2, divide_by_1_x2(&f->quotient, at_x) ^ g ^ f->x_f1.now ^ TIMES_X(f->x_f1, 2));
}

/*
 * With s_i = c_i + c_(6-i), the system above arises twice: W + R has coefficients s0, s1, s2, and
 * G(t) = W(t) + s0 + s1 t + s2 t^2 + c3 t^3 has c6, c5, c4. In between, W(1) = s0 + s1 + s2 + c3.
 * Each of the three steps is a pass of its own, so that its streams fit the registers.
 */

/* Rows 1 to 5 become s1 + s2 + c3, x^2 s1, x^2 s2, G(x) + x^3 c3 and W(x) + W(z). */
static void find_symmetric_sums(toom_rows rows) {
    stream s0 = {0};
    symmetric_system s = {0};
    for (size_t offset = 0; offset < rows.bytes; offset += VEC_BYTES) {
        const vec w_x = *cell(rows, 2, offset), w_sum = w_x ^ *cell(rows, 4, offset);
        const vec r_x = *cell(rows, 3, offset), r_sum = r_x ^ *cell(rows, 5, offset);
        advance(&s0, *cell(rows, 0, offset) ^ *cell(rows, 6, offset));
        solve(&s, s0.now ^ TIMES_X(s0, 2) ^ TIMES_X(s0, 4), w_x ^ r_x, w_sum ^ r_sum);
        *cell(rows, 1, offset) ^= s0.now;
        *cell(rows, 2, offset) = TIMES_X(s.x_f1, 1);
        *cell(rows, 3, offset) = s.x2_f2.now;
        *cell(rows, 4, offset) = w_x ^ s0.now ^ s.x_f1.now ^ s.x2_f2.now;
        *cell(rows, 5, offset) = w_sum;
    }
}

/* Rows 1 to 5 become x^2 s1, x^3 s2, x^2 c3, x G(x) and x (G(x) + G(z)). */
static void find_middle(toom_rows rows) {
    stream s1_s2_c3 = {0}, x2_s2 = {0}, x2_c3 = {0}, g_x = {0}, g_sum_less_x_c3 = {0};
    for (size_t offset = 0; offset < rows.bytes; offset += VEC_BYTES) {
        const vec x2_s1 = *cell(rows, 2, offset);
        advance(&x2_s2, *cell(rows, 3, offset));
        advance(&s1_s2_c3, *cell(rows, 1, offset));
        advance(&x2_c3, TIMES_X(s1_s2_c3, 2) ^ x2_s1 ^ x2_s2.now);
        advance(&g_x, *cell(rows, 4, offset) ^ TIMES_X(x2_c3, 1));
        advance(&g_sum_less_x_c3, *cell(rows, 5, offset) ^ s1_s2_c3.now ^ x2_c3.now);
        *cell(rows, 1, offset) = x2_s1;
        *cell(rows, 2, offset) = TIMES_X(x2_s2, 1);
        *cell(rows, 3, offset) = x2_c3.now;
        *cell(rows, 4, offset) = TIMES_X(g_x, 1);
        *cell(rows, 5, offset) = TIMES_X(g_sum_less_x_c3, 1) ^ x2_c3.now;
    }
}

/* Rows 1 to 5 become x^2 c1, x^3 c2, x^2 c3, x^3 c4 and x^2 c5. */
static void separate_sums(toom_rows rows) {
    stream c6 = {0};
    symmetric_system c = {0};
    for (size_t offset = 0; offset < rows.bytes; offset += VEC_BYTES) {
        advance(&c6, *cell(rows, 6, offset));
        solve(&c, TIMES_X(c6, 1) ^ TIMES_X(c6, 3) ^ TIMES_X(c6, 5), *cell(rows, 4, offset),
              *cell(rows, 5, offset));
        *cell(rows, 1, offset) ^= c.x_f1.now;
        *cell(rows, 2, offset) ^= c.x2_f2.now;
        *cell(rows, 4, offset) = c.x2_f2.now;
        *cell(rows, 5, offset) = c.x_f1.now;
    }
}

static void interpolate4(uint8_t *product, toom_rows rows, size_t piece) {
    find_symmetric_sums(rows);
    find_middle(rows);
    separate_sums(rows);
    overlap(product, rows, piece, 7, (const uint8_t[]){0, 2, 3, 2, 3, 2, 0});
}

const toom_split hqc_avx2_toom3 = {3, evaluate3, interpolate3};
const toom_split hqc_avx2_toom4 = {4, evaluate4, interpolate4};
