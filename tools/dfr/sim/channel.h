/* Draws error vectors: those of HQC, and those of the binary symmetric channel (BSC). */
#ifndef DFR_CHANNEL_H
#define DFR_CHANNEL_H

#include "analysis/params.h"
#include "sim/random.h"
#include "sim/sparse.h"

typedef enum dfr_source {
    DFR_FROM_HQC,
    DFR_FROM_BSC,       /* independent bits with the same mean, p* */
    DFR_FROM_SCATTERED, /* HQC's errors, with the code's bits shuffled */
} dfr_source;

const char *dfr_source_name(dfr_source source);

/* In any letter case. Refuses an unknown name. */
dfr_source dfr_source_named(const char *name);

/* One thread's buffers. Bit i of a vector is bit i % 8 of byte i / 8. */
typedef struct dfr_channel {
    uint8_t *hqc_errors, *bsc_errors; /* the last drawn; bits past those asked for are arbitrary */
    uint8_t *word;                    /* room for a received word, for the caller */

    dfr_shift_and_add *shift_and_add;
    uint8_t *doubled[2], *taken;
    uint32_t *positions;
    const uint8_t **rows;
} dfr_channel;

/* For these weights, in this ring or a smaller one. */
dfr_channel dfr_channel_new(const dfr_params *params, bool portable);
void dfr_channel_free(dfr_channel *channel);

/* The first `bits` of e' = x r2 + r1 y + e, with all five drawn afresh and uniformly. */
void dfr_draw_hqc_errors(dfr_channel *channel, const dfr_params *params, size_t bits,
                         dfr_trial trial);

/* p in units of 2^-32. */
uint32_t dfr_bsc_threshold(double p);
uint64_t dfr_biased_word(dfr_random *random, uint32_t threshold);
void dfr_draw_bsc_errors(dfr_channel *channel, uint32_t threshold, size_t bits, dfr_trial trial);

/* The weight of `bits` bits from bit `first` on. Reads up to 8 bytes further. */
size_t dfr_weight(const uint8_t *vector, size_t first, size_t bits);

#endif
