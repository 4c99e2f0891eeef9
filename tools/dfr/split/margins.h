/*
 * The margin of an inner word: the fewest further errors that would make the library's decoder
 * decode it wrongly. Many words are worked on at once, one in each lane of a vector.
 */
#ifndef DFR_MARGINS_H
#define DFR_MARGINS_H

#include "analysis/params.h"
#include "common/machine/backend.h"

enum { DFR_LANES = 32, DFR_SYMBOL_BITS = 8 };

/* Up to DFR_LANES Reed-Muller words, in rows of DFR_LANES numbers. Unused lanes hold anything. */
typedef struct dfr_words {
    const uint16_t *errors;      /* a row for each point: its errors in all copies together */
    const uint16_t *symbol_bits; /* a row for each bit of the symbol that was sent */
    size_t count;
} dfr_words;

/* May write all DFR_LANES margins. */
typedef void dfr_margins(uint16_t *margins, const dfr_words *words, uint32_t n2);

/* The version whose vectors are as wide as the backend's. All give the same results. */
dfr_margins *dfr_choose_margins(const hqc_backend *backend);

#endif
