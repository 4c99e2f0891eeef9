#include "sim/channel.h"

#include "common/machine/bytes.h"
#include "io/fail.h"

#include <math.h>
#include <stdlib.h>
#include <strings.h>

static const char *const source_names[] = {"hqc", "bsc", "scattered"};

const char *dfr_source_name(dfr_source source) {
    return source_names[source];
}

dfr_source dfr_source_named(const char *name) {
    for (dfr_source source = DFR_FROM_HQC; source <= DFR_FROM_SCATTERED; source++) {
        if (strcasecmp(name, source_names[source]) == 0) {
            return source;
        }
    }
    dfr_refuse("unknown channel '%s': choose hqc, bsc or scattered", name);
}

/* Whole chunks, with at least one byte to spare. */
static size_t padded_bytes(size_t bits) {
    return (((bits + 7) / 8) / DFR_CHUNK_BYTES + 1) * DFR_CHUNK_BYTES;
}

static size_t doubled_bytes(size_t n) {
    return 2 * padded_bytes(n);
}

dfr_channel dfr_channel_new(const dfr_params *params, bool portable) {
    const size_t bytes = padded_bytes(params->n) + sizeof(uint64_t);
    return (dfr_channel){
        .hqc_errors = dfr_allocate(bytes, 1),
        .bsc_errors = dfr_allocate(bytes, 1),
        .word = dfr_allocate(bytes, 1),
        .shift_and_add = dfr_choose_shift_and_add(portable),
        .doubled = {dfr_allocate(doubled_bytes(params->n), 1),
                    dfr_allocate(doubled_bytes(params->n), 1)},
        .taken = dfr_allocate(bytes, 1),
        .positions = dfr_allocate(params->w + params->wr + params->we, sizeof(uint32_t)),
        .rows = dfr_allocate(8 * 2 * (size_t)params->w, sizeof(const uint8_t *)),
    };
}

void dfr_channel_free(dfr_channel *channel) {
    free(channel->hqc_errors);
    free(channel->bsc_errors);
    free(channel->word);
    free(channel->doubled[0]);
    free(channel->doubled[1]);
    free(channel->taken);
    free(channel->positions);
    free(channel->rows);
}

static void flip(uint8_t *vector, size_t position) {
    vector[position / 8] ^= (uint8_t)(1U << position % 8);
}

/* Uniform among the supports of this weight. `taken` is zero before and after. */
static const uint32_t *draw_support(dfr_channel *channel, dfr_random *random, uint32_t n,
                                    size_t weight) {
    uint8_t *restrict taken = channel->taken;
    uint32_t *restrict positions = channel->positions;
    dfr_random local = *random; /* stays in registers */
    for (size_t count = 0; count < weight;) {
        const uint32_t position = dfr_random_below(&local, n);
        if ((taken[position / 8] >> position % 8 & 1) == 0) {
            flip(taken, position);
            positions[count++] = position;
        }
    }
    for (size_t i = 0; i < weight; i++) {
        taken[positions[i] / 8] = 0;
    }
    *random = local;
    return positions;
}

/*
 * With r written twice in a row, X^p r is the n bits from bit n - p on. The rows are grouped by
 * where in its byte that bit lies, so that adding them takes no shifts but one between groups.
 */
void dfr_draw_hqc_errors(dfr_channel *channel, const dfr_params *params, size_t bits,
                         dfr_trial trial) {
    const dfr_params set = *params;
    const size_t group_room = 2 * (size_t)set.w, len = padded_bytes(bits);
    dfr_random random = dfr_random_stream(trial, DFR_HQC_ERRORS);
    size_t group_size[8] = {0};
    for (size_t product = 0; product < 2; product++) {
        uint8_t *doubled = memset(channel->doubled[product], 0, doubled_bytes(set.n));
        const uint32_t *noise = draw_support(channel, &random, set.n, set.wr);
        for (size_t i = 0; i < set.wr; i++) {
            flip(doubled, noise[i]);
            flip(doubled, noise[i] + set.n);
        }
        const uint32_t *secret = draw_support(channel, &random, set.n, set.w);
        for (size_t i = 0; i < set.w; i++) {
            const size_t start = set.n - secret[i], group = start % 8;
            channel->rows[group * group_room + group_size[group]++] = doubled + start / 8;
        }
    }

    uint8_t *errors = memset(channel->hqc_errors, 0, len + 1);
    for (size_t group = 8; group-- > 0;) {
        channel->shift_and_add(errors, len, channel->rows + group * group_room, group_size[group]);
    }
    const uint32_t *e = draw_support(channel, &random, set.n, set.we);
    for (size_t i = 0; i < set.we; i++) {
        flip(errors, e[i]);
    }
}

uint32_t dfr_bsc_threshold(double p) {
    return (uint32_t)fmin(round(ldexp(p, 32)), UINT32_MAX);
}

/* Compares 64 random numbers with the threshold at once, from the top bit until all are decided. */
uint64_t dfr_biased_word(dfr_random *random, uint32_t threshold) {
    enum { BITS_PER_ROUND = 8 }; /* one round mostly does, so the loop is predicted well */
    uint64_t below = 0, undecided = UINT64_MAX;
    while (undecided != 0 && threshold != 0) {
        for (int i = 0; i < BITS_PER_ROUND; i++, threshold <<= 1) {
            const uint64_t differs = undecided & dfr_random_word(random);
            below |= differs & (0 - (uint64_t)(threshold >> 31));
            undecided ^= differs;
        }
    }
    return below;
}

void dfr_draw_bsc_errors(dfr_channel *channel, uint32_t threshold, size_t bits, dfr_trial trial) {
    dfr_random random = dfr_random_stream(trial, DFR_BSC_ERRORS);
    uint8_t *errors = channel->bsc_errors;
    for (size_t at = 0; at < bits; at += 64) {
        const uint64_t word = dfr_biased_word(&random, threshold);
        hqc_store_words(errors + at / 8, &word, 0, sizeof word);
    }
}

static size_t count_ones(uint64_t word) {
    word -= word >> 1 & UINT64_C(0x5555555555555555);
    word = (word & UINT64_C(0x3333333333333333)) + (word >> 2 & UINT64_C(0x3333333333333333));
    word = (word + (word >> 4)) & UINT64_C(0x0F0F0F0F0F0F0F0F);
    return (size_t)(word * UINT64_C(0x0101010101010101) >> 56);
}

/* The weight from the start of a byte on. */
static size_t leading_weight(const uint8_t *vector, size_t bits) {
    size_t weight = 0;
    for (; bits >= 64; bits -= 64, vector += 8) {
        weight += count_ones(hqc_load64(vector));
    }
    return weight + count_ones(hqc_load64(vector) & ((UINT64_C(1) << bits) - 1));
}

size_t dfr_weight(const uint8_t *vector, size_t first, size_t bits) {
    const uint8_t *start = vector + first / 8;
    return leading_weight(start, first % 8 + bits) - leading_weight(start, first % 8);
}
