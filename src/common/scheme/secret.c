#include "common/scheme/secret.h"

#include "common/scheme/candidate.h"
#include "common/secrets/declassify.h"

#include <stdbool.h>

/*
 * Declassified: whether the candidates drawn so far were too few. For a real stream that has
 * probability below 2^-128, so the answer is known beforehand and tells nothing about the key.
 */
static bool ran_out(uint32_t mask) {
    hqc_declassify(&mask, sizeof mask);
    return mask != 0;
}

/* Appends the position to a support of `filled` entries if `wanted` and new. Returns 1 if so. */
static uint32_t offer(hqc_support *support, uint32_t filled, uint32_t position, uint32_t wanted) {
    for (uint32_t i = 0; i < support->count; i++) {
        wanted &= ~(hqc_mask_equal(support->position[i], position) & hqc_mask_less(i, filled));
    }
    for (uint32_t i = 0; i < support->count; i++) {
        uint32_t here = wanted & hqc_mask_equal(i, filled);
        support->position[i] = (uint16_t)hqc_select(here, position, support->position[i]);
    }
    return wanted & 1;
}

/* Starts over, one candidate at a time, and reads on in equal rounds until both vectors are full.
 */
static void sample_from_long_stream(const hqc_params *params, hqc_support *y, hqc_support *x,
                                    const hqc_candidates *candidates) {
    const uint32_t w = (uint32_t)params->w;
    uint32_t y_filled = 0, x_filled = 0;
    *y = *x = (hqc_support){.count = w};
    bool drawn = true;
    do {
        for (size_t i = 0; i < 2 * params->w + params->spare; i++) {
            uint8_t bytes[HQC_CANDIDATE_BYTES];
            if (drawn) {
                memcpy(bytes, candidates->drawn + i * sizeof bytes, sizeof bytes);
            } else {
                candidates->read_more(candidates->source, bytes, sizeof bytes);
            }
            uint32_t position = hqc_candidate_position(params, bytes);
            uint32_t in_range = ~hqc_mask_equal(position, HQC_NO_POSITION);
            uint32_t y_open = hqc_mask_less(y_filled, w), x_open = hqc_mask_less(x_filled, w);
            y_filled += offer(y, y_filled, position, in_range & y_open);
            x_filled += offer(x, x_filled, position, in_range & ~y_open & x_open);
        }
        drawn = false;
    } while (ran_out(hqc_mask_less(x_filled, w)));
}

void hqc_sample_secrets(const hqc_scheme *scheme, hqc_support *y, hqc_support *x,
                        const hqc_candidates *candidates) {
    const hqc_params *params = scheme->params;
    const uint32_t w = (uint32_t)params->w;
    /*
     * x begins where y ended, which is secret. So its window starts at the earliest place, w, and
     * skips what y used beyond that. If y ran out, x is left too few and runs out as well.
     */
    uint32_t y_end = scheme->backend->sample_secret(params, y, candidates->drawn, 0);
    uint32_t x_end = scheme->backend->sample_secret(
        params, x, candidates->drawn + params->w * HQC_CANDIDATE_BYTES, y_end - w);
    if (ran_out(hqc_mask_less(w + (uint32_t)params->spare, x_end))) {
        sample_from_long_stream(params, y, x, candidates);
    }
}
