#include "common/scheme/encryption.h"

#include "common/scheme/hash.h"
#include "common/scheme/secret.h"

#include <string.h>

static void expand_support(const hqc_scheme *scheme, uint8_t *accumulator,
                           const hqc_support *support, hqc_scratch scratch) {
    memset(accumulator, 0, hqc_accumulator_bytes(scheme->params));
    scheme->backend->add_support(scheme->params, accumulator, support, scratch);
}

typedef struct secret_source {
    const hqc_backend *backend;
    hqc_sponge *job;
} secret_source;

static void read_more_candidates(void *source, uint8_t *out, size_t len) {
    secret_source *from = source;
    hqc_sponge_extend(from->job, out, len);
    hqc_sponge_run(from->backend, from->job, 1, 1);
}

/* Samples y and x from XOF(dk) and, if h is not null, draws it from XOF(seed_h) alongside. */
static void sample_keys(const hqc_scheme *scheme, hqc_support *y, hqc_support *x, const uint8_t *dk,
                        uint8_t *h, const uint8_t *seed_h, hqc_scratch scratch) {
    const hqc_params *params = scheme->params;
    hqc_sponge *jobs = hqc_scratch_take(&scratch, 2 * sizeof *jobs);
    uint8_t *stream = hqc_scratch_take(&scratch, hqc_secret_stream_bytes(params));
    size_t job_count = 0;
    hqc_start_xof(&jobs[job_count++], stream, hqc_secret_stream_bytes(params), dk);
    if (h != NULL) {
        hqc_start_xof(&jobs[job_count++], h, hqc_ring_bytes(params), seed_h);
    }
    hqc_sponge_run(scheme->backend, jobs, job_count, job_count);

    secret_source source = {scheme->backend, &jobs[0]};
    hqc_sample_secrets(scheme, y, x, &(hqc_candidates){stream, read_more_candidates, &source});
}

static hqc_factor take_dense(const hqc_scheme *scheme, const hqc_support *support,
                             hqc_scratch *scratch) {
    uint8_t *dense = hqc_scratch_take(scratch, hqc_accumulator_bytes(scheme->params));
    expand_support(scheme, dense, support, *scratch);
    return (hqc_factor){.element = dense};
}

/* The dense vector with this support, prepared at `place`. */
static hqc_factor prepare_support(const hqc_scheme *scheme, void *place, const hqc_support *support,
                                  hqc_scratch scratch) {
    const hqc_factor dense = take_dense(scheme, support, &scratch);
    scheme->backend->prepare(scheme->params, place, dense.element, scratch);
    return (hqc_factor){.prepared = place};
}

hqc_key_pair hqc_take_key_pair(const hqc_params *params, hqc_scratch *scratch) {
    /* s is an accumulator, so the public key starts short of an aligned address. */
    uint8_t *s = (uint8_t *)hqc_scratch_take(scratch, 64 + hqc_accumulator_bytes(params)) + 64;
    return (hqc_key_pair){.pk = s - HQC_HASH_BYTES,
                          .h = hqc_scratch_take(scratch, hqc_ring_bytes(params))};
}

void hqc_expand_keys(const hqc_scheme *scheme, hqc_key_pair *keys, const uint8_t *seed_pke,
                     hqc_scratch scratch) {
    hqc_sponge job;
    uint8_t seeds[2 * HQC_HASH_BYTES];
    hqc_start_i(&job, seeds, seed_pke);
    hqc_sponge_run(scheme->backend, &job, 1, 1);
    memcpy(keys->dk, seeds, HQC_HASH_BYTES);
    memcpy(keys->pk, seeds + HQC_HASH_BYTES, HQC_HASH_BYTES);

    hqc_support y, x;
    sample_keys(scheme, &y, &x, keys->dk, keys->h, keys->pk, scratch);
    uint8_t *s = keys->pk + HQC_HASH_BYTES;
    expand_support(scheme, s, &x, scratch);
    if (keys->prepared_h != NULL) {
        scheme->backend->prepare(scheme->params, keys->prepared_h, keys->h, scratch);
    }
    const hqc_factor y_factor = keys->prepared_y != NULL
                                    ? prepare_support(scheme, keys->prepared_y, &y, scratch)
                                    : take_dense(scheme, &y, &scratch);
    scheme->backend->multiply_add(scheme->params, s, (hqc_factor){keys->h, keys->prepared_h},
                                  y_factor, scratch);
}

hqc_factor hqc_expand_y(const hqc_scheme *scheme, const uint8_t *dk, hqc_scratch *scratch) {
    hqc_support y, x;
    sample_keys(scheme, &y, &x, dk, NULL, NULL, *scratch);
    return take_dense(scheme, &y, scratch);
}

/* An encryption under way. u and then v take turns in `result`, to spare the stack. */
typedef struct encryptor {
    const hqc_scheme *scheme;
    const uint8_t *noise_stream;
    hqc_factor r2;
    uint8_t *result;
    hqc_scratch scratch;
} encryptor;

enum noise_vector { NOISE_R2, NOISE_E, NOISE_R1 }; /* in the order of the stream */

static void sample_noise(const hqc_scheme *scheme, hqc_support *support,
                         const uint8_t *noise_stream, enum noise_vector which) {
    const size_t vector_bytes = scheme->params->wr * HQC_NOISE_BYTES;
    scheme->backend->sample_noise(scheme->params, support, noise_stream + which * vector_bytes);
}

/* r2 is a factor of both products, so it is prepared. */
static encryptor begin_encryption(const hqc_scheme *scheme, const uint8_t *noise_stream,
                                  hqc_scratch scratch) {
    hqc_support support;
    sample_noise(scheme, &support, noise_stream, NOISE_R2);
    void *place = hqc_scratch_take(&scratch, scheme->backend->prepared_bytes(scheme->params));
    const hqc_factor r2 = prepare_support(scheme, place, &support, scratch);
    uint8_t *result = hqc_scratch_take(&scratch, hqc_accumulator_bytes(scheme->params));
    return (encryptor){scheme, noise_stream, r2, result, scratch};
}

static const uint8_t *noise_plus_product(const encryptor *state, enum noise_vector noise,
                                         hqc_factor factor) {
    hqc_support support;
    sample_noise(state->scheme, &support, state->noise_stream, noise);
    expand_support(state->scheme, state->result, &support, state->scratch);
    state->scheme->backend->multiply_add(state->scheme->params, state->result, factor, state->r2,
                                         state->scratch);
    return state->result;
}

/* u = r1 + h r2 */
static const uint8_t *compute_u(const encryptor *state, hqc_factor h) {
    return noise_plus_product(state, NOISE_R1, h);
}

/* v = Encode(m) + s r2 + e, of which the first hqc_codeword_bytes count. */
static const uint8_t *compute_v(const encryptor *state, hqc_factor s, const uint8_t *m) {
    const hqc_code *code = &state->scheme->params->code;
    uint8_t symbols[HQC_MAX_N1];
    noise_plus_product(state, NOISE_E, s);
    state->scheme->backend->rs_encode(code, symbols, m);
    state->scheme->backend->rm_encode_add(code, state->result, symbols);
    return state->result;
}

void hqc_encrypt(const hqc_scheme *scheme, uint8_t *uv, hqc_public_factors key, const uint8_t *m,
                 const uint8_t *noise_stream, hqc_scratch scratch) {
    const size_t u_len = hqc_ring_bytes(scheme->params);
    encryptor state = begin_encryption(scheme, noise_stream, scratch);
    memcpy(uv, compute_u(&state, key.h), u_len);
    memcpy(uv + u_len, compute_v(&state, key.s, m), hqc_codeword_bytes(&scheme->params->code));
}

uint32_t hqc_encryption_differs(const hqc_scheme *scheme, const uint8_t *uv, hqc_public_factors key,
                                const uint8_t *m, const uint8_t *noise_stream,
                                hqc_scratch scratch) {
    const size_t u_len = hqc_ring_bytes(scheme->params);
    encryptor state = begin_encryption(scheme, noise_stream, scratch);
    uint32_t u_differs = scheme->backend->differ(uv, compute_u(&state, key.h), u_len);
    return u_differs | scheme->backend->differ(uv + u_len, compute_v(&state, key.s, m),
                                               hqc_codeword_bytes(&scheme->params->code));
}

void hqc_decrypt(const hqc_scheme *scheme, uint8_t *messages, const uint8_t *const *uvs,
                 size_t count, hqc_factor y, hqc_scratch scratch) {
    const hqc_params *params = scheme->params;
    const hqc_code *code = &params->code;
    const size_t v_len = hqc_codeword_bytes(code);
    uint8_t *symbols = hqc_scratch_take(&scratch, count * code->n1);
    uint8_t *word = hqc_scratch_take(&scratch, hqc_accumulator_bytes(params));
    for (size_t i = 0; i < count; i++) {
        /* v + u y is the codeword plus the error x r2 + r1 y + e. */
        memcpy(word, uvs[i] + hqc_ring_bytes(params), v_len);
        memset(word + v_len, 0, hqc_accumulator_bytes(params) - v_len);
        scheme->backend->multiply_add(params, word, y, (hqc_factor){.element = uvs[i]}, scratch);
        scheme->backend->rm_decode(code, symbols + i * code->n1, word);
    }
    scheme->backend->rs_decode(code, messages, symbols, count);
}
