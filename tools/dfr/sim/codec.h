/* Sends random codewords through given errors. The only caller of the library's kernels. */
#ifndef DFR_CODEC_H
#define DFR_CODEC_H

#include "analysis/params.h"
#include "common/machine/backend.h"
#include "sim/random.h"

#include <stdbool.h>

typedef struct dfr_codec {
    dfr_params params;
    const hqc_backend *backend;
    hqc_code code;
    hqc_rs_tables tables;
} dfr_codec;

/* The fastest if the name is NULL. Refuses one that is unknown or cannot run here. */
const hqc_backend *dfr_backend_named(const char *name);

/* Takes `ref` instead for a code beyond the backend's limits. The codec must stay in place. */
void dfr_codec_init(dfr_codec *codec, const dfr_params *params, const hqc_backend *backend);

/* In both, `word` is scratch as long as the code. */

/* How many of n1 inner words are decoded wrongly. */
size_t dfr_wrong_symbols(const dfr_codec *codec, uint8_t *word, const uint8_t *errors,
                         dfr_trial trial);

/* Whether the message is lost. For Reed-Solomon, n1 - k must be even. */
bool dfr_decoding_fails(const dfr_codec *codec, uint8_t *word, const uint8_t *errors,
                        dfr_trial trial);

#endif
