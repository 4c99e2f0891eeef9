#include "split/error.h"

#include "io/fail.h"
#include "sim/random.h"

#include <stdlib.h>
#include <string.h>

enum { COUNTERS_PER_GROUP = DFR_RM_BITS * DFR_LANES };

static size_t position_count(const dfr_layout *layout) {
    return (size_t)layout->params.n + DFR_SPARE_POSITIONS;
}

/* Word n1, which the code lacks, takes the positions past the code's end. */
static uint16_t entry_of(const dfr_params *params, uint32_t code_bit) {
    const uint32_t word = code_bit / params->n2, point = code_bit % DFR_RM_BITS ^ 7;
    const uint32_t counter =
        word / DFR_LANES * COUNTERS_PER_GROUP + point * DFR_LANES + word % DFR_LANES;
    return (uint16_t)(2 * (params->code == DFR_BCH ? word : counter));
}

static void shuffle(uint32_t *values, uint32_t count) {
    dfr_random random = dfr_random_stream((dfr_trial){0, 0}, DFR_HQC_ERRORS);
    for (uint32_t last = count - 1; last > 0; last--) {
        const uint32_t other = dfr_random_below(&random, last + 1), value = values[last];
        values[last] = values[other];
        values[other] = value;
    }
}

dfr_layout dfr_layout_new(const dfr_params *params, bool scattered, const hqc_backend *backend) {
    const uint32_t bits = dfr_code_bits(params);
    dfr_layout layout = {*params, dfr_choose_margins(backend),
                         .groups = params->code == DFR_BCH ? 1 : params->n1 / DFR_LANES + 1};
    layout.code_bit = dfr_allocate(bits, sizeof *layout.code_bit);
    layout.entries = dfr_allocate(position_count(&layout), sizeof *layout.entries);
    for (uint32_t i = 0; i < bits; i++) {
        layout.code_bit[i] = i;
    }
    if (scattered) {
        shuffle(layout.code_bit, bits);
    }
    for (size_t i = 0; i < position_count(&layout); i++) {
        layout.entries[i] = entry_of(params, i < bits ? layout.code_bit[i] : bits);
    }
    return layout;
}

void dfr_layout_free(dfr_layout *layout) {
    free(layout->code_bit);
    free(layout->entries);
}

static size_t most_margin(const dfr_params *params) {
    return params->n2 / 2 + 1;
}

dfr_error dfr_error_new(const dfr_layout *layout, size_t most_tried) {
    const dfr_params *params = &layout->params;
    dfr_error error = {
        .layout = layout,
        .entries = dfr_allocate_lines(position_count(layout), sizeof(uint16_t)),
        .counters = dfr_allocate_lines(layout->groups * COUNTERS_PER_GROUP, sizeof(uint16_t)),
        .symbol_bits =
            dfr_allocate_lines(layout->groups * DFR_SYMBOL_BITS * DFR_LANES, sizeof(uint16_t)),
        .margins = dfr_allocate_lines(params->n1 + DFR_LANES, sizeof(uint16_t)),
        .words_by_margin = dfr_allocate_lines(most_margin(params) + 1, sizeof(uint16_t)),
        .tried = dfr_allocate_lines(most_tried, sizeof(uint16_t)),
    };
    dfr_clear_error(&error);
    return error;
}

void dfr_error_free(dfr_error *error) {
    free(error->entries);
    free(error->counters);
    free(error->symbol_bits);
    free(error->margins);
    free(error->words_by_margin);
    free(error->tried);
}

void dfr_clear_error(dfr_error *error) {
    const dfr_layout *layout = error->layout;
    memcpy(error->entries, layout->entries, position_count(layout) * sizeof(uint16_t));
    memset(error->counters, 0, layout->groups * COUNTERS_PER_GROUP * sizeof(uint16_t));
}

/* Counts the flip of the bit that has this entry. */
static void count_flip(uint16_t *counters, unsigned entry) {
    counters[entry / 2] = (uint16_t)(counters[entry / 2] + 1 - 2 * (entry & 1));
}

void dfr_flip(dfr_error *error, const uint32_t *positions, size_t count) {
    uint16_t *entries = error->entries, *counters = error->counters;
    for (size_t i = 0; i < count; i++) {
        const uint16_t entry = entries[positions[i]];
        entries[positions[i]] = entry ^ 1;
        count_flip(counters, entry);
    }
}

static uint16_t *symbol_bits_of(const dfr_error *error, size_t word) {
    return error->symbol_bits + word / DFR_LANES * DFR_SYMBOL_BITS * DFR_LANES + word % DFR_LANES;
}

void dfr_set_symbols(dfr_error *error, const uint8_t *symbols) {
    for (size_t word = 0; word < error->layout->params.n1; word++) {
        uint16_t *bits = symbol_bits_of(error, word);
        for (size_t bit = 0; bit < DFR_SYMBOL_BITS; bit++) {
            bits[bit * DFR_LANES] = symbols[word] >> bit & 1;
        }
    }
}

static void find_margins(dfr_error *error) {
    const dfr_params *params = &error->layout->params;
    if (params->code == DFR_BCH) {
        const size_t majority = most_margin(params);
        for (size_t word = 0; word < params->n1; word++) {
            const size_t weight = error->counters[word];
            error->margins[word] = (uint16_t)(weight < majority ? majority - weight : 0);
        }
        return;
    }
    for (size_t word = 0; word < params->n1; word += DFR_LANES) {
        const dfr_words words = {error->counters + word * DFR_RM_BITS, symbol_bits_of(error, word),
                                 params->n1 - word < DFR_LANES ? params->n1 - word : DFR_LANES};
        error->layout->margins(error->margins + word, &words, params->n2);
    }
}

/* A counting sort. Each step up in the margin adds one for every word that is still wanted. */
uint32_t dfr_score(dfr_error *error) {
    const dfr_params *params = &error->layout->params;
    const uint16_t *margins = error->margins;
    uint16_t *words_by_margin = error->words_by_margin;
    find_margins(error);
    for (size_t word = 0; word < params->n1; word++) {
        words_by_margin[margins[word]]++;
    }
    uint32_t score = 0, wanted = params->delta + 1;
    for (size_t margin = 0; words_by_margin[margin] < wanted; margin++) {
        wanted -= words_by_margin[margin];
        score += wanted;
    }
    memset(words_by_margin, 0, (most_margin(params) + 1) * sizeof *words_by_margin);
    return score;
}

uint32_t dfr_score_if_flipped(dfr_error *error, const uint32_t *positions, size_t count) {
    const uint16_t *entries = error->entries;
    uint16_t *counters = error->counters, *tried = error->tried;
    for (size_t i = 0; i < count; i++) {
        const uint16_t entry = entries[positions[i]];
        tried[i] = entry ^ 1;
        count_flip(counters, entry);
    }
    const uint32_t score = dfr_score(error);
    for (size_t i = 0; i < count; i++) {
        count_flip(counters, tried[i]);
    }
    return score;
}

void dfr_write_error(uint8_t *bits, const dfr_error *error) {
    const uint32_t count = dfr_code_bits(&error->layout->params);
    memset(bits, 0, (count + 7) / 8);
    for (size_t i = 0; i < count; i++) {
        const uint32_t place = error->layout->code_bit[i];
        bits[place / 8] |= (uint8_t)((error->entries[i] & 1) << place % 8);
    }
}
