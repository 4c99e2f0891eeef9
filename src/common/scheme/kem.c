#include "common/scheme/kem.h"

#include "common/scheme/hash.h"
#include "common/secrets/ct.h"

#include <string.h>

void hqc_kem_expand(const hqc_scheme *scheme, hqc_key_pair *keys, uint8_t *sigma,
                    const uint8_t *seed, hqc_scratch scratch) {
    const hqc_params *params = scheme->params;
    uint8_t stream[HQC_HASH_BYTES + HQC_MAX_K]; /* seed_pke || sigma */
    hqc_sponge job;
    hqc_start_xof(&job, stream, HQC_HASH_BYTES + params->code.k, seed);
    hqc_sponge_input(&job, &params->tag, 1);
    hqc_sponge_run(scheme->backend, &job, 1, 1);
    memcpy(sigma, stream + HQC_HASH_BYTES, params->code.k);
    hqc_expand_keys(scheme, keys, stream, scratch);
}

void hqc_kem_load_private(const hqc_scheme *scheme, hqc_kem_private *key, hqc_key_pair *keys,
                          const uint8_t *seed, hqc_scratch scratch) {
    hqc_kem_expand(scheme, keys, key->sigma, seed, scratch);
    key->y = (hqc_factor){.prepared = keys->prepared_y};
    key->public_key.factors = hqc_unprepared_factors(keys->h, keys->pk);

    hqc_sponge job;
    hqc_start_h(&job, scheme->params, key->public_key.pk_hash, keys->pk);
    hqc_sponge_run(scheme->backend, &job, 1, 1);
}

void hqc_kem_load_public(const hqc_scheme *scheme, hqc_kem_public *keys, uint8_t *const *h,
                         const uint8_t *const *pks, size_t count, hqc_scratch scratch) {
    hqc_sponge *jobs = hqc_scratch_take(&scratch, 2 * count * sizeof *jobs);
    for (size_t i = 0; i < count; i++) {
        hqc_start_h(&jobs[i], scheme->params, keys[i].pk_hash, pks[i]);
        hqc_start_xof(&jobs[count + i], h[i], hqc_ring_bytes(scheme->params), pks[i]);
        keys[i].factors = hqc_unprepared_factors(h[i], pks[i]);
    }
    hqc_sponge_run(scheme->backend, jobs, 2 * count, 2 * count);
}

/* What G and the XOF derive from an item's message. */
typedef struct HQC_MAY_ALIAS derived {
    uint8_t key_and_theta[2 * HQC_HASH_BYTES];
    uint8_t *noise_stream;
} derived;

/*
 * Runs the first `count` jobs, which are the items' G, and then each XOF(theta) in its place.
 * Further jobs, up to `job_count`, go along in idle lanes.
 */
static void derive(const hqc_scheme *scheme, derived *items, hqc_sponge *jobs, size_t count,
                   size_t job_count, hqc_scratch *scratch) {
    const size_t noise_len = hqc_noise_stream_bytes(scheme->params);
    hqc_sponge_run(scheme->backend, jobs, count, job_count);
    for (size_t i = 0; i < count; i++) {
        items[i].noise_stream = hqc_scratch_take(scratch, noise_len);
        hqc_start_xof(&jobs[i], items[i].noise_stream, noise_len,
                      items[i].key_and_theta + HQC_HASH_BYTES);
    }
    hqc_sponge_run(scheme->backend, jobs, count, job_count);
}

void hqc_kem_encaps(const hqc_scheme *scheme, const hqc_encaps_item *items,
                    const hqc_kem_public *keys, size_t count, hqc_scratch scratch) {
    const hqc_params *params = scheme->params;
    hqc_sponge *jobs = hqc_scratch_take(&scratch, count * sizeof *jobs);
    derived *secrets = hqc_scratch_take(&scratch, count * sizeof *secrets);
    for (size_t i = 0; i < count; i++) {
        const uint8_t *m = items[i].coins, *salt = m + params->code.k;
        hqc_start_g(&jobs[i], params, secrets[i].key_and_theta, keys[i].pk_hash, m, salt);
    }
    derive(scheme, secrets, jobs, count, count, &scratch);

    for (size_t i = 0; i < count; i++) {
        const uint8_t *m = items[i].coins, *salt = m + params->code.k;
        hqc_encrypt(scheme, items[i].ct, keys[i].factors, m, secrets[i].noise_stream, scratch);
        memcpy(items[i].ct + hqc_uv_bytes(params), salt, HQC_SALT_BYTES);
        memcpy(items[i].ss, secrets[i].key_and_theta, HQC_SHARED_SECRET_BYTES);
    }
}

/* Decaps after its decryption: encrypts each message again, and rejects if the result differs. */
static void accept_or_reject(const hqc_scheme *scheme, uint8_t (*ss)[32], const uint8_t *const *cts,
                             const uint8_t *messages, size_t count, const hqc_kem_private *key,
                             hqc_scratch scratch) {
    const hqc_params *params = scheme->params;
    const size_t k = params->code.k;
    const uint8_t *pk_hash = key->public_key.pk_hash;
    hqc_sponge *jobs = hqc_scratch_take(&scratch, 2 * count * sizeof *jobs);
    derived *secrets = hqc_scratch_take(&scratch, count * sizeof *secrets);
    uint8_t(*rejection)[32] = hqc_scratch_take(&scratch, count * sizeof *rejection);
    for (size_t i = 0; i < count; i++) {
        const uint8_t *salt = cts[i] + hqc_uv_bytes(params);
        hqc_start_g(&jobs[i], params, secrets[i].key_and_theta, pk_hash, messages + i * k, salt);
        hqc_start_j(&jobs[count + i], params, rejection[i], pk_hash, key->sigma, cts[i]);
    }
    derive(scheme, secrets, jobs, count, 2 * count, &scratch);
    hqc_sponge_run(scheme->backend, jobs + count, count, count);

    for (size_t i = 0; i < count; i++) {
        /* The salt needs no comparing: the second encapsulation takes it from the ciphertext. */
        uint32_t reject =
            hqc_barrier(hqc_encryption_differs(scheme, cts[i], key->public_key.factors,
                                               messages + i * k, secrets[i].noise_stream, scratch));
        for (size_t j = 0; j < HQC_SHARED_SECRET_BYTES; j++) {
            ss[i][j] = (uint8_t)hqc_select(reject, rejection[i][j], secrets[i].key_and_theta[j]);
        }
    }
}

void hqc_kem_decaps(const hqc_scheme *scheme, uint8_t (*ss)[32], const uint8_t *const *cts,
                    size_t count, const hqc_kem_private *key, hqc_scratch scratch) {
    uint8_t *messages = hqc_scratch_take(&scratch, count * scheme->params->code.k);
    hqc_decrypt(scheme, messages, cts, count, key->y, scratch);
    accept_or_reject(scheme, ss, cts, messages, count, key, scratch);
}

void hqc_kem_decaps_from_seed(const hqc_scheme *scheme, uint8_t (*ss)[32], const uint8_t *ct,
                              const uint8_t *seed, hqc_scratch scratch) {
    uint8_t message[HQC_MAX_K];
    hqc_kem_private key;
    hqc_key_pair keys = hqc_take_key_pair(scheme->params, &scratch);

    /* y gives up its room once it has decrypted: there is none for it beside a prepared r2. */
    hqc_scratch above_y = scratch;
    keys.prepared_y = hqc_scratch_take(&above_y, scheme->backend->prepared_bytes(scheme->params));
    hqc_kem_load_private(scheme, &key, &keys, seed, above_y);
    hqc_decrypt(scheme, message, &ct, 1, key.y, above_y);
    accept_or_reject(scheme, ss, &ct, message, 1, &key, scratch);
}
