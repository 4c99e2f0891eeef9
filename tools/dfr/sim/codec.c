#include "sim/codec.h"

#include "gen/rs_tables.h"
#include "io/fail.h"
#include "sim/channel.h"

#include <hqc/hqc.h>
#include <string.h>

const hqc_backend *dfr_backend_named(const char *name) {
    const hqc_scheme *scheme = hqc_scheme_by_index(0);
    if (name != NULL) {
        scheme = hqc_scheme_with_backend(scheme, name);
    }
    if (scheme == NULL) {
        dfr_refuse("the backend '%s' is unknown or cannot run here; 'ref' always can", name);
    }
    return scheme->backend;
}

void dfr_codec_init(dfr_codec *codec, const dfr_params *params, const hqc_backend *backend) {
    hqc_code code = {params->n1, params->k, params->delta, params->n2 / DFR_RM_BITS, NULL};
    const bool within_limits = params->code == DFR_RMRS && code.n1 == code.k + 2 * code.delta &&
                               code.n1 <= HQC_MAX_N1 && code.k <= HQC_MAX_K &&
                               code.delta <= HQC_MAX_DELTA && code.copies <= HQC_MAX_COPIES;
    if (within_limits) {
        hqc_compute_rs_tables(&codec->tables, code.n1, code.k);
        code.tables = &codec->tables;
    }
    codec->params = *params;
    codec->code = code;
    codec->backend = within_limits ? backend : &hqc_ref_backend;
}

void dfr_encode(const dfr_codec *codec, uint8_t *symbols, const uint8_t *message) {
    codec->backend->rs_encode(&codec->code, symbols, message);
}

void dfr_check_decodable(const dfr_params *params) {
    if (params->code == DFR_RMRS && params->n1 != params->k + 2 * params->delta) {
        dfr_refuse("the Reed-Solomon decoder needs n1 - k to be even, but n1 = %u and k = %u",
                   params->n1, params->k);
    }
}

/* An odd number of votes has no ties, so the outcome does not depend on the bit that was sent. */
static bool is_outvoted(const dfr_params *params, const uint8_t *errors, size_t index) {
    return dfr_weight(errors, index * params->n2, params->n2) > params->n2 / 2;
}

typedef struct transfer {
    uint8_t sent[DFR_MAX_RS_LENGTH], received[DFR_MAX_RS_LENGTH];
} transfer;

/* Returns how many inner words were wrong. For BCH it leaves the symbols alone. */
static size_t send_symbols(const dfr_codec *codec, bool *wrong, transfer *symbols, uint8_t *word,
                           const uint8_t *errors) {
    const bool by_vote = codec->params.code == DFR_BCH;
    if (!by_vote) {
        memcpy(word, errors, hqc_codeword_bytes(&codec->code));
        codec->backend->rm_encode_add(&codec->code, word, symbols->sent);
        codec->backend->rm_decode(&codec->code, symbols->received, word);
    }
    size_t count = 0;
    for (size_t i = 0; i < codec->params.n1; i++) {
        const bool is_wrong = by_vote ? is_outvoted(&codec->params, errors, i)
                                      : symbols->received[i] != symbols->sent[i];
        count += is_wrong;
        if (wrong != NULL) {
            wrong[i] = is_wrong;
        }
    }
    return count;
}

static void draw_bytes(const dfr_codec *codec, uint8_t *out, size_t len, dfr_trial trial) {
    if (codec->params.code == DFR_RMRS) {
        dfr_random random = dfr_random_stream(trial, DFR_WORDS + codec->code.n1);
        dfr_random_bytes(&random, out, len);
    }
}

size_t dfr_wrong_symbols(const dfr_codec *codec, uint8_t *word, const uint8_t *errors,
                         dfr_trial trial) {
    transfer symbols = {0};
    draw_bytes(codec, symbols.sent, codec->code.n1, trial);
    return send_symbols(codec, NULL, &symbols, word, errors);
}

/* The decoder breaks ties towards small symbols, so the largest loses them all. */
size_t dfr_wrong_or_tied_symbols(const dfr_codec *codec, uint8_t *word, const uint8_t *errors) {
    transfer symbols;
    memset(&symbols, 0xFF, sizeof symbols);
    return send_symbols(codec, NULL, &symbols, word, errors);
}

bool dfr_message_is_lost(const dfr_codec *codec, bool *wrong, uint8_t *word, const uint8_t *errors,
                         const uint8_t *message) {
    transfer symbols = {0};
    if (codec->params.code == DFR_BCH) {
        return send_symbols(codec, wrong, &symbols, word, errors) > codec->params.delta;
    }
    uint8_t decoded[DFR_MAX_RS_LENGTH];
    dfr_encode(codec, symbols.sent, message);
    send_symbols(codec, wrong, &symbols, word, errors);
    codec->backend->rs_decode(&codec->code, decoded, symbols.received, 1);
    return memcmp(decoded, message, codec->code.k) != 0;
}

bool dfr_decoding_fails(const dfr_codec *codec, uint8_t *word, const uint8_t *errors,
                        dfr_trial trial) {
    uint8_t message[DFR_MAX_RS_LENGTH] = {0};
    draw_bytes(codec, message, codec->code.k, trial);
    return dfr_message_is_lost(codec, NULL, word, errors, message);
}
