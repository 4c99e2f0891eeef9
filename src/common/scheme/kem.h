/*
 * The KEM: the salted Fujisaki-Okamoto transform with implicit rejection. It works on groups of 1
 * to `lanes` items whose hashes run side by side; a single call is a group of one.
 */
#ifndef HQC_KEM_H
#define HQC_KEM_H

#include "common/scheme/encryption.h"

typedef struct HQC_MAY_ALIAS hqc_kem_public {
    hqc_public_factors factors;
    uint8_t pk_hash[HQC_HASH_BYTES];
} hqc_kem_public;

typedef struct hqc_kem_private {
    hqc_kem_public public_key;
    hqc_factor y;
    uint8_t sigma[HQC_MAX_K];
} hqc_kem_private;

/* Expand: the key pair and sigma of a seed. */
void hqc_kem_expand(const hqc_scheme *scheme, hqc_key_pair *keys, uint8_t *sigma,
                    const uint8_t *seed, hqc_scratch scratch);

/* Expands the seed into all that decapsulation needs. It points into `keys`, which must prepare y.
 */
void hqc_kem_load_private(const hqc_scheme *scheme, hqc_kem_private *key, hqc_key_pair *keys,
                          const uint8_t *seed, hqc_scratch scratch);

/* Hashes `count` public keys and expands h of key i into h[i]. The results point into both. */
void hqc_kem_load_public(const hqc_scheme *scheme, hqc_kem_public *keys, uint8_t *const *h,
                         const uint8_t *const *pks, size_t count, hqc_scratch scratch);

typedef struct hqc_encaps_item {
    uint8_t *ct, *ss;
    const uint8_t *coins; /* m || salt */
} hqc_encaps_item;

/* Encaps of item i to keys[i]. */
void hqc_kem_encaps(const hqc_scheme *scheme, const hqc_encaps_item *items,
                    const hqc_kem_public *keys, size_t count, hqc_scratch scratch);

void hqc_kem_decaps(const hqc_scheme *scheme, uint8_t (*ss)[32], const uint8_t *const *cts,
                    size_t count, const hqc_kem_private *key, hqc_scratch scratch);

void hqc_kem_decaps_from_seed(const hqc_scheme *scheme, uint8_t (*ss)[32], const uint8_t *ct,
                              const uint8_t *seed, hqc_scratch scratch);

#endif
