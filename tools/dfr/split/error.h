/* An error vector that changes a few bits at a time, and how far it is from a decoding failure. */
#ifndef DFR_ERROR_H
#define DFR_ERROR_H

#include "split/margins.h"

#include <stdbool.h>

/* Positions up to this many past the ring's end may be flipped too, and have no effect. */
enum { DFR_SPARE_POSITIONS = 32 };

/* An entry has 15 bits for the number of a counter, and a replica keeps every word's weight. */
enum { DFR_MAX_BCH_WORDS = 4095, DFR_MAX_BCH_REPETITION = 32767 };

/* Where each position of the ring falls in the code. Threads share it. */
typedef struct dfr_layout {
    dfr_params params;
    dfr_margins *margins;
    uint32_t *code_bit; /* for each of the first n1 n2 positions */
    uint16_t *entries;  /* of the zero vector */
    size_t groups;      /* of dfr_words */
} dfr_layout;

/* With `scattered`, the code's bits are shuffled by a permutation that depends on n1 n2 alone. */
dfr_layout dfr_layout_new(const dfr_params *params, bool scattered, const hqc_backend *backend);
void dfr_layout_free(dfr_layout *layout);

typedef struct dfr_error {
    const dfr_layout *layout;
    uint16_t *entries;  /* for each position, twice the number of its counter, plus its bit */
    uint16_t *counters; /* the `errors` of dfr_words; for BCH, the weight of each word */
    uint16_t *symbol_bits, *margins, *words_by_margin, *tried;
} dfr_error;

/* It starts as zero. `most_tried` is the largest count for dfr_score_if_flipped. */
dfr_error dfr_error_new(const dfr_layout *layout, size_t most_tried);
void dfr_error_free(dfr_error *error);
void dfr_clear_error(dfr_error *error);

void dfr_flip(dfr_error *error, const uint32_t *positions, size_t count);

/* The n1 Reed-Solomon symbols that are sent, which decide ties. */
void dfr_set_symbols(dfr_error *error, const uint8_t *symbols);

/*
 * The score: the sum of the delta + 1 smallest margins. It is zero just if more words are wrong
 * than the outer code corrects. All margins are left in `margins`.
 */
uint32_t dfr_score(dfr_error *error);

/* The score that flipping these distinct positions would give. */
uint32_t dfr_score_if_flipped(dfr_error *error, const uint32_t *positions, size_t count);

/* Writes the code's n1 n2 bits. */
void dfr_write_error(uint8_t *bits, const dfr_error *error);

#endif
