/* HQC's five hash functions, as sponge jobs for hqc_sponge_run. */
#ifndef HQC_HASH_H
#define HQC_HASH_H

#include "common/scheme/sponge.h"

/* SHAKE256 of a 32-byte seed. */
void hqc_start_xof(hqc_sponge *job, uint8_t *out, size_t out_len, const uint8_t *seed);

/* K || theta = G(H(pk) || m || salt) */
void hqc_start_g(hqc_sponge *job, const hqc_params *params, uint8_t out[64], const uint8_t *pk_hash,
                 const uint8_t *m, const uint8_t *salt);

/* H(pk) */
void hqc_start_h(hqc_sponge *job, const hqc_params *params, uint8_t out[32], const uint8_t *pk);

/* dk || seed_h = I(seed_pke) */
void hqc_start_i(hqc_sponge *job, uint8_t out[64], const uint8_t *seed_pke);

/* The rejection secret, J(H(pk) || sigma || ct) */
void hqc_start_j(hqc_sponge *job, const hqc_params *params, uint8_t out[32], const uint8_t *pk_hash,
                 const uint8_t *sigma, const uint8_t *ct);

#endif
