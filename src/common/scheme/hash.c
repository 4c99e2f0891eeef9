#include "common/scheme/hash.h"

/* The last input byte separates the four fixed-length hashes. */
static const uint8_t domain_g = 0, domain_h = 1, domain_i = 2, domain_j = 3;

void hqc_start_xof(hqc_sponge *job, uint8_t *out, size_t out_len, const uint8_t *seed) {
    hqc_sponge_start(job, HQC_SHAKE256, out, out_len);
    hqc_sponge_input(job, seed, HQC_HASH_BYTES);
}

void hqc_start_g(hqc_sponge *job, const hqc_params *params, uint8_t out[64], const uint8_t *pk_hash,
                 const uint8_t *m, const uint8_t *salt) {
    hqc_sponge_start(job, HQC_SHA3_512, out, 64);
    hqc_sponge_input(job, pk_hash, HQC_HASH_BYTES);
    hqc_sponge_input(job, m, params->code.k);
    hqc_sponge_input(job, salt, HQC_SALT_BYTES);
    hqc_sponge_input(job, &domain_g, 1);
}

void hqc_start_h(hqc_sponge *job, const hqc_params *params, uint8_t out[32], const uint8_t *pk) {
    hqc_sponge_start(job, HQC_SHA3_256, out, 32);
    hqc_sponge_input(job, pk, hqc_pk_bytes(params));
    hqc_sponge_input(job, &domain_h, 1);
}

void hqc_start_i(hqc_sponge *job, uint8_t out[64], const uint8_t *seed_pke) {
    hqc_sponge_start(job, HQC_SHA3_512, out, 64);
    hqc_sponge_input(job, seed_pke, HQC_HASH_BYTES);
    hqc_sponge_input(job, &domain_i, 1);
}

void hqc_start_j(hqc_sponge *job, const hqc_params *params, uint8_t out[32], const uint8_t *pk_hash,
                 const uint8_t *sigma, const uint8_t *ct) {
    hqc_sponge_start(job, HQC_SHA3_256, out, 32);
    hqc_sponge_input(job, pk_hash, HQC_HASH_BYTES);
    hqc_sponge_input(job, sigma, params->code.k);
    hqc_sponge_input(job, ct, hqc_ct_bytes(params));
    hqc_sponge_input(job, &domain_j, 1);
}
