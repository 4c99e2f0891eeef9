/* From positions to a dense vector. Every position visits every word, so no address tells it. */
#include "common/machine/bytes.h"
#include "common/secrets/ct.h"
#include "ref/kernels.h"

/* A position's bit lies in word `column` of row `row`, and the two are matched separately. */
enum { ROW_WORDS = 16, ROW_SHIFT = 9 };

void hqc_ref_add_support(const hqc_params *params, uint8_t *accumulator, const hqc_support *support,
                         hqc_scratch scratch) {
    hqc_word32(*patterns)[ROW_WORDS] =
        hqc_scratch_take(&scratch, support->count * sizeof *patterns);
    for (size_t i = 0; i < support->count; i++) {
        const uint32_t position = support->position[i];
        const uint32_t bit = hqc_one_hot(position);
        for (uint32_t column = 0; column < ROW_WORDS; column++) {
            patterns[i][column] = bit & hqc_mask_equal(column, (position >> 5) & (ROW_WORDS - 1));
        }
    }
    for (uint32_t row = 0; row <= params->n >> ROW_SHIFT; row++) { /* a gap matches no row */
        uint32_t sum[ROW_WORDS] = {0};
        for (size_t i = 0; i < support->count; i++) {
            const uint32_t here = hqc_mask_equal(row, support->position[i] >> ROW_SHIFT);
            for (size_t column = 0; column < ROW_WORDS; column++) {
                sum[column] ^= here & patterns[i][column];
            }
        }
        for (size_t column = 0; column < ROW_WORDS; column++, accumulator += 4) {
            hqc_store32(accumulator, hqc_load32(accumulator) ^ sum[column]);
        }
    }
}
