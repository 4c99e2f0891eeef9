/* Sends codewords through given errors, by the library's own kernels. */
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

/* The n1 Reed-Solomon symbols of k bytes. */
void dfr_encode(const dfr_codec *codec, uint8_t *symbols, const uint8_t *message);

/* Refuses a code whose messages the library cannot decode. */
void dfr_check_decodable(const dfr_params *params);

/* In all of these, `word` is scratch as long as the code. */

/* How many of n1 inner words are decoded wrongly. */
size_t dfr_wrong_symbols(const dfr_codec *codec, uint8_t *word, const uint8_t *errors,
                         dfr_trial trial);

/* The same, if a word that ties with another is wrong too. */
size_t dfr_wrong_or_tied_symbols(const dfr_codec *codec, uint8_t *word, const uint8_t *errors);

/* Unless `wrong` is NULL, it gets a flag for each inner word. For BCH the message is not read. */
bool dfr_message_is_lost(const dfr_codec *codec, bool *wrong, uint8_t *word, const uint8_t *errors,
                         const uint8_t *message);

/* The same for a random message. */
bool dfr_decoding_fails(const dfr_codec *codec, uint8_t *word, const uint8_t *errors,
                        dfr_trial trial);

#endif
