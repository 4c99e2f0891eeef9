#include "harness/inputs.h"

#include "common/scheme/candidate.h"

#include <string.h>

enum { MAX_ATTEMPTS = 1000 };

/* What the kernels met during the calls through the handle that `watch` last returned. */
static struct {
    const hqc_backend *backend;
    bool repeat;
    uint8_t symbols[HQC_MAX_N1];
} seen;

static uint32_t watch_secret(const hqc_params *params, hqc_support *support, const uint8_t *stream,
                             uint32_t skip) {
    const uint32_t end = seen.backend->sample_secret(params, support, stream, skip);
    for (size_t i = skip; i < end && i < support->count; i++) {
        const uint32_t position = hqc_candidate_position(params, stream + i * HQC_CANDIDATE_BYTES);
        seen.repeat |= position != HQC_NO_POSITION && support->position[i] == HQC_NO_POSITION;
    }
    return end;
}

static void watch_noise(const hqc_params *params, hqc_support *support, const uint8_t *stream) {
    seen.backend->sample_noise(params, support, stream);
    for (size_t i = 0; i < params->wr; i++) {
        const uint64_t word = hqc_load32(stream + i * HQC_NOISE_BYTES);
        seen.repeat |= support->position[i] != i + (word * (params->n - i) >> 32);
    }
}

static void watch_decoder(const hqc_code *code, uint8_t *messages, const uint8_t *symbols,
                          size_t count) {
    memcpy(seen.symbols, symbols, code->n1);
    seen.backend->rs_decode(code, messages, symbols, count);
}

static const hqc_scheme *watch(const hqc_scheme *scheme) {
    static ct_variant watched;
    ct_variant_init(&watched, scheme);
    watched.backend.sample_secret = watch_secret;
    watched.backend.sample_noise = watch_noise;
    watched.backend.rs_decode = watch_decoder;
    seen.backend = scheme->backend;
    seen.repeat = false;
    return &watched.scheme;
}

static bool saw(ct_repeats repeats) {
    return repeats == CT_ANY_REPEATS || seen.repeat == (repeats == CT_SOME_REPEATS);
}

static bool try_key(const hqc_scheme *scheme, ct_inputs *inputs, ct_repeats repeats) {
    ct_random_bytes(inputs->seed, sizeof inputs->seed);
    return hqc_keygen_derand(watch(scheme), inputs->pk, hqc_public_key_bytes(scheme),
                             inputs->seed) == HQC_OK &&
           saw(repeats);
}

void ct_draw_key(const hqc_scheme *scheme, ct_inputs *inputs, ct_repeats repeats) {
    for (size_t attempt = 1; !try_key(scheme, inputs, repeats); attempt++) {
        ct_require(attempt < MAX_ATTEMPTS, "found no seed of the wanted kind");
    }
}

/* The complement of a Reed-Muller word is another one, so each spoils exactly one symbol. */
static void spoil_symbols(const hqc_code *code, uint8_t *v, size_t count) {
    const size_t word_bytes = code->copies * HQC_RM_BYTES;
    for (size_t symbol = 0; symbol < code->n1; symbol++) {
        if (ct_random() % (code->n1 - symbol) < count) {
            count--;
            for (size_t i = 0; i < word_bytes; i++) {
                v[symbol * word_bytes + i] ^= 0xFF;
            }
        }
    }
}

static void alter(const hqc_params *params, uint8_t *ct, ct_ciphertext kind) {
    switch (kind) {
    case CT_HONEST:
        break;
    case CT_FLIPPED_BIT:
        ct[0] ^= 1;
        break;
    case CT_DELTA_ERRORS:
        spoil_symbols(&params->code, ct + hqc_ring_bytes(params), params->code.delta);
        break;
    case CT_JUNK:
        ct_random_bytes(ct, hqc_ct_bytes(params));
        break;
    }
}

static bool saw_errors_of(const hqc_code *code, const uint8_t *message, ct_ciphertext kind) {
    uint8_t sent[HQC_MAX_N1];
    seen.backend->rs_encode(code, sent, message);
    size_t errors = 0;
    for (size_t i = 0; i < code->n1; i++) {
        errors += sent[i] != seen.symbols[i];
    }
    return kind == CT_JUNK ? errors > code->delta
                           : errors == (kind == CT_DELTA_ERRORS ? code->delta : 0);
}

static bool try_message(const hqc_scheme *scheme, ct_inputs *inputs, ct_repeats repeats,
                        ct_ciphertext kind) {
    const size_t ct_len = hqc_ciphertext_bytes(scheme);
    uint8_t sent[HQC_SHARED_SECRET_BYTES], received[HQC_SHARED_SECRET_BYTES];
    ct_random_bytes(inputs->coins, sizeof inputs->coins);
    if (hqc_encaps_derand(watch(scheme), inputs->honest_ct, ct_len, sent, inputs->pk,
                          hqc_public_key_bytes(scheme), inputs->coins,
                          hqc_coins_bytes(scheme)) != HQC_OK ||
        !saw(repeats)) {
        return false;
    }
    memcpy(inputs->ct, inputs->honest_ct, ct_len);
    alter(scheme->params, inputs->ct, kind);
    return hqc_decaps(watch(scheme), received, inputs->ct, ct_len, inputs->seed) == HQC_OK &&
           saw_errors_of(&scheme->params->code, inputs->coins, kind) &&
           (memcmp(sent, received, sizeof sent) == 0) == (kind == CT_HONEST);
}

void ct_draw_message(const hqc_scheme *scheme, ct_inputs *inputs, ct_repeats repeats,
                     ct_ciphertext kind) {
    for (size_t attempt = 1; !try_message(scheme, inputs, repeats, kind); attempt++) {
        ct_require(attempt < MAX_ATTEMPTS, "found no ciphertext of the wanted kind");
    }
}
