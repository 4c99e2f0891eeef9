/*
 * The product in F2[X]/(X^n - 1). The seven products of avx2/outer_split.h are taken in pairs, one
 * in each lane. Toom-3 cuts a pair into five blocks, which Karatsuba multiplies. A prepared factor
 * is all of its blocks, in the order of their use.
 *
 * The seventh product has no partner. It starts out in both lanes, and its last two blocks then
 * move into the upper lanes of its first two. The third is still alone, and does the same with its
 * leaves.
 */
#include "avx2/outer_split.h"
#include "avx2/toom3_steps.h"
#include "vpclmul/karatsuba.h"
#include "vpclmul/kernels.h"

enum { LONE_POINT = OUTER_POINTS - 1, LONE_BLOCKS = 3 };

static const block_multiplier *blocks_for(const hqc_params *params) {
    const size_t bytes = toom_piece(&hqc_avx2_toom3, outer_evaluation_bytes(params)) + TOOM3_GROWTH;
    return hqc_vpclmul_multiplier_for(bytes);
}

/* As long as a block allows, so that every piece ends at the same place in a limb. */
static size_t piece_of(size_t limbs) {
    return limbs * LANE_BYTES - TOOM3_GROWTH;
}

static size_t room_for(size_t limbs) {
    return 3 * piece_of(limbs) + TOOM3_GROWTH;
}

static size_t partner_of(size_t point) {
    return hqc_min(point + 1, LONE_POINT);
}

HQC_INLINE void evaluate_limb(toom_rows blocks, stream a[3], const uint8_t *low,
                              const uint8_t *high, size_t piece, size_t limb, vec mask) {
    HQC_UNROLL
    for (size_t i = 0; i < 3; i++) {
        const size_t at = i * piece + limb * LANE_BYTES;
        advance_in(TWO_STRINGS, &a[i],
                   _mm256_set_m128i(lane_load(high + at), lane_load(low + at)) & mask);
    }
    toom3_evaluate_step(blocks, limb * VEC_BYTES, a);
}

static void evaluate_pair(toom_rows blocks, toom_rows outer, size_t point) {
    const uint8_t *low = row_at(outer, point), *high = row_at(outer, partner_of(point));
    const size_t limbs = blocks.bytes / VEC_BYTES, piece = piece_of(limbs);
    stream a[3] = {0};
    for (size_t limb = 0; limb + 1 < limbs; limb++) {
        evaluate_limb(blocks, a, low, high, piece, limb, ~VEC_ZERO);
    }
    evaluate_limb(blocks, a, low, high, piece, limbs - 1,
                  _mm256_bsrli_epi128(~VEC_ZERO, TOOM3_GROWTH));
}

/* `to` may be `from`. */
static void gather_lone_blocks(toom_rows to, toom_rows from) {
    for (size_t i = 0; i < LONE_BLOCKS; i++) {
        const size_t later = i + LONE_BLOCKS < TOOM3_POINTS ? i + LONE_BLOCKS : i;
        share_lanes(cell(to, i, 0), cell(from, i, 0), cell(from, later, 0), from.bytes / VEC_BYTES);
    }
}

/* The limb that starts so many bytes into this one. */
#define LIMB_FROM(limb, bytes) _mm256_alignr_epi8((limb)[1], (limb)[0], bytes)

/* Piece i is the lower half of c_i and the upper of c_(i-1). Rows 1 to 3 lie a byte high. */
HQC_INLINE vec overlapped_limb(toom_rows products, size_t i, size_t limbs, size_t limb) {
    vec sum = VEC_ZERO;
    if (i < TOOM3_POINTS) {
        const vec *lower = cell(products, i, limb * VEC_BYTES);
        sum = i == 0 || i == 4 ? *lower : LIMB_FROM(lower, 1);
    }
    if (i > 0) {
        const vec *upper = cell(products, i - 1, (limbs - 1 + limb) * VEC_BYTES);
        sum ^= i == 1 || i == 5 ? LIMB_FROM(upper, LANE_BYTES - TOOM3_GROWTH)
                                : LIMB_FROM(upper, LANE_BYTES - TOOM3_GROWTH + 1);
    }
    return sum;
}

/* Rising order overwrites what each piece stores in excess, and a lone point's upper lanes. */
static void interpolate_pair(toom_rows outer, size_t point, toom_rows products) {
    toom3_solve(TWO_STRINGS, products);
    uint8_t *low = row_at(outer, point), *high = row_at(outer, partner_of(point));
    const size_t limbs = products.bytes / (2 * VEC_BYTES), piece = piece_of(limbs);
    HQC_UNROLL
    for (size_t i = 0; i <= TOOM3_POINTS; i++) {
        for (size_t limb = 0; limb < limbs; limb += 2) {
            vec sums[] = {overlapped_limb(products, i, limbs, limb),
                          overlapped_limb(products, i, limbs, limb + 1)};
            vec_transpose_lanes(sums);
            vec_store(high + i * piece + limb * LANE_BYTES, sums[1]);
            vec_store(low + i * piece + limb * LANE_BYTES, sums[0]);
        }
    }
    for (size_t i = 6 * piece; i < outer.bytes; i += VEC_BYTES) {
        vec_store(low + hqc_min(i, outer.bytes - VEC_BYTES), VEC_ZERO);
        vec_store(high + hqc_min(i, outer.bytes - VEC_BYTES), VEC_ZERO);
    }
}

void hqc_vpclmul_multiply_add(const hqc_params *params, uint8_t *accumulator, hqc_factor a,
                              hqc_factor b, hqc_scratch scratch) {
    const block_multiplier *blocks = blocks_for(params);
    const hqc_factor factors[] = {a, b};
    const outer_split outer = hqc_outer_begin(params, factors, room_for(blocks->limbs), &scratch);

    /* A slot holds a block of each factor, and then their product. */
    const size_t block_bytes = blocks->limbs * VEC_BYTES;
    const toom_rows slots = {hqc_scratch_take(&scratch, TOOM3_POINTS * 2 * block_bytes),
                             2 * block_bytes, 2 * block_bytes};
    vec *work = hqc_scratch_take(&scratch, blocks->work_vecs * VEC_BYTES);
    for (size_t point = 0; point < OUTER_POINTS; point += 2) {
        const uint8_t *first[2];
        size_t pitch[2];
        for (size_t i = 0; i < 2; i++) {
            if (factors[i].prepared != NULL) {
                pitch[i] = block_bytes;
                first[i] =
                    (const uint8_t *)factors[i].prepared + point / 2 * TOOM3_POINTS * block_bytes;
                continue;
            }
            const toom_rows own = {slots.first + i * block_bytes, slots.pitch, block_bytes};
            evaluate_pair(own, outer.operands[i], point);
            if (point == LONE_POINT) {
                gather_lone_blocks(own, own);
            }
            pitch[i] = own.pitch;
            first[i] = own.first;
        }
        for (size_t block = 0; block < (point == LONE_POINT ? LONE_BLOCKS : TOOM3_POINTS);
             block++) {
            blocks->multiply(cell(slots, block, 0), (const void *)(first[0] + block * pitch[0]),
                             (const void *)(first[1] + block * pitch[1]),
                             point == LONE_POINT && block == LONE_BLOCKS - 1, work);
        }
        if (point == LONE_POINT) {
            return_lanes(cell(slots, LONE_BLOCKS, 0), cell(slots, 0, 0),
                         (TOOM3_POINTS - LONE_BLOCKS) * 2 * blocks->limbs);
        }
        interpolate_pair(outer.products, point, slots);
    }
    hqc_outer_end(params, accumulator, &outer);
}

void hqc_vpclmul_prepare(const hqc_params *params, void *prepared, const uint8_t *element,
                         hqc_scratch scratch) {
    const size_t limbs = blocks_for(params)->limbs, block_bytes = limbs * VEC_BYTES;
    const toom_rows outer = hqc_outer_evaluate(params, element, room_for(limbs), &scratch);
    toom_rows blocks = {prepared, block_bytes, block_bytes};
    for (size_t point = 0; point < LONE_POINT; point += 2) {
        evaluate_pair(blocks, outer, point);
        blocks.first = row_at(blocks, TOOM3_POINTS);
    }
    const toom_rows lone = {hqc_scratch_take(&scratch, TOOM3_POINTS * block_bytes), block_bytes,
                            block_bytes};
    evaluate_pair(lone, outer, LONE_POINT);
    gather_lone_blocks(blocks, lone);
}

size_t hqc_vpclmul_prepared_bytes(const hqc_params *params) {
    return (LONE_POINT / 2 * TOOM3_POINTS + LONE_BLOCKS) * blocks_for(params)->limbs * VEC_BYTES;
}
