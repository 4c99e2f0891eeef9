#include "avx2/outer_split.h"

#include "simd/reduce.h"

static size_t piece_of(const hqc_params *params) {
    return toom_piece(&hqc_avx2_toom4, hqc_ring_bytes(params));
}

/* Only the last piece needs padding. */
static void evaluate(const hqc_params *params, toom_rows to, const uint8_t *element,
                     hqc_scratch scratch) {
    uint8_t *last = hqc_scratch_take(&scratch, to.bytes);
    copy_padded(params, last, to.bytes, element, (hqc_avx2_toom4.ways - 1) * piece_of(params));
    hqc_avx2_toom4.evaluate(to, element, piece_of(params), last);
}

toom_rows hqc_outer_evaluate(const hqc_params *params, const uint8_t *element, size_t room,
                             hqc_scratch *scratch) {
    room = round_up_to_vec(room);
    const toom_rows rows = {hqc_scratch_take(scratch, OUTER_POINTS * room), room, room};
    evaluate(params, rows, element, *scratch);
    return rows;
}

outer_split hqc_outer_begin(const hqc_params *params, const hqc_factor factors[2], size_t room,
                            hqc_scratch *scratch) {
    room = round_up_to_vec(room);
    const size_t pitch = 2 * room + VEC_BYTES;
    uint8_t *first = hqc_scratch_take(scratch, OUTER_POINTS * pitch);
    const outer_split split = {{{first, pitch, room}, {first + room, pitch, room}},
                               {first, pitch, pitch}};
    for (size_t i = 0; i < 2; i++) {
        if (factors[i].prepared == NULL) {
            evaluate(params, split.operands[i], factors[i].element, *scratch);
        }
    }
    return split;
}

void hqc_outer_end(const hqc_params *params, uint8_t *accumulator, const outer_split *split) {
    uint8_t *product = split->products.first;
    toom_interpolate_padded(&hqc_avx2_toom4, product, unreduced_bytes(params), product,
                            split->products.pitch, piece_of(params));
    add_reduced(params, accumulator, product);
}
