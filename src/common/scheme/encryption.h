/* The IND-CPA scheme of the paper's Figure 1, in the pieces that the KEM needs to schedule. */
#ifndef HQC_ENCRYPTION_H
#define HQC_ENCRYPTION_H

#include "common/machine/backend.h"

typedef struct hqc_key_pair {
    uint8_t *pk; /* seed_h || s */
    uint8_t *h;
    uint8_t dk[HQC_HASH_BYTES];

    /* If not null, where to leave h and y prepared, so that later products share that work. */
    void *prepared_h, *prepared_y;
} hqc_key_pair;

/* Room for a key pair, with nothing to be prepared. */
hqc_key_pair hqc_take_key_pair(const hqc_params *params, hqc_scratch *scratch);

/* KeyGen: s = x + h y. */
void hqc_expand_keys(const hqc_scheme *scheme, hqc_key_pair *keys, const uint8_t *seed_pke,
                     hqc_scratch scratch);

/* y alone, from the private key. */
hqc_factor hqc_expand_y(const hqc_scheme *scheme, const uint8_t *dk, hqc_scratch *scratch);

typedef struct HQC_MAY_ALIAS hqc_public_factors {
    hqc_factor h, s;
} hqc_public_factors;

static inline hqc_public_factors hqc_unprepared_factors(const uint8_t *h, const uint8_t *pk) {
    return (hqc_public_factors){.h = {.element = h}, .s = {.element = pk + HQC_HASH_BYTES}};
}

/* How much of XOF(theta) an encryption reads: r2, e and r1. */
static inline size_t hqc_noise_stream_bytes(const hqc_params *params) {
    return 3 * params->wr * HQC_NOISE_BYTES;
}

/* Encrypt: writes u || v. `uv` may hold key.h's element, which is read first. */
void hqc_encrypt(const hqc_scheme *scheme, uint8_t *uv, hqc_public_factors key, const uint8_t *m,
                 const uint8_t *noise_stream, hqc_scratch scratch);

/* All ones if hqc_encrypt would write anything but `uv`, else zero. */
uint32_t hqc_encryption_differs(const hqc_scheme *scheme, const uint8_t *uv, hqc_public_factors key,
                                const uint8_t *m, const uint8_t *noise_stream, hqc_scratch scratch);

/* Decrypt: 1 to `lanes` ciphertexts to as many messages, stored back to back. */
void hqc_decrypt(const hqc_scheme *scheme, uint8_t *messages, const uint8_t *const *uvs,
                 size_t count, hqc_factor y, hqc_scratch scratch);

#endif
