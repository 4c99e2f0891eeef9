/*
 * A key starts empty, is filled once with a public key or a pair, and never changes after that.
 * Threads can therefore share it without a lock. A call that fails leaves it as it was.
 */
#ifndef HQC_PROVIDER_KEY_H
#define HQC_PROVIDER_KEY_H

#include "provider.h"

#include <stdatomic.h>

typedef struct prov_key {
    const prov_context *provider;
    const prov_algorithm *algorithm;
    atomic_uint references;
    bool has_public;
    EVP_PKEY *classical;         /* of a hybrid */
    void *storage;               /* of whichever prepared key follows */
    size_t secret_storage_bytes; /* all of it in a pair, and otherwise none */
    hqc_decaps_key *decaps_key;  /* exactly if this is a pair */
    hqc_encaps_key *encaps_key;  /* of a public key that is expected to be used again */
    uint8_t seed[HQC_SEED_BYTES];
    uint8_t public_key[];
} prov_key;

/* Preparing a public key costs a little more than it saves in one encapsulation. */
typedef enum prov_key_use { PROV_USED_ONCE, PROV_USED_AGAIN } prov_key_use;

prov_key *prov_key_new(const prov_context *provider, const prov_algorithm *algorithm);
prov_key *prov_key_retain(prov_key *key);
/* Wipes and frees the key with its last reference. NULL is ignored. */
void prov_key_release(prov_key *key);

bool prov_key_generate(prov_key *key);
bool prov_key_set_public(prov_key *key, const uint8_t *public_key, size_t len, prov_key_use use);
/* If `public_key` is not NULL, it must be the one that belongs to the private key. */
bool prov_key_set_private(prov_key *key, const uint8_t *private_key, size_t len,
                          const uint8_t *public_key, size_t public_len);

/* Writes the private key of a pair; the caller wipes it. */
bool prov_key_get_private(const prov_key *key, uint8_t private_key[PROV_MAX_PRIVATE_KEY_BYTES]);

static inline bool prov_key_has_private(const prov_key *key) {
    return key->decaps_key != NULL;
}

static inline bool prov_selects_private(int selection) {
    return (selection & OSSL_KEYMGMT_SELECT_PRIVATE_KEY) != 0;
}

static inline bool prov_selects_public_only(int selection) {
    return (selection & OSSL_KEYMGMT_SELECT_KEYPAIR) == OSSL_KEYMGMT_SELECT_PUBLIC_KEY;
}

/* How a decoder lends a key to the core, which takes it to key management. */
typedef struct prov_key_reference {
    prov_key *key;
} prov_key_reference;

static inline prov_key *prov_key_referred_to(const void *reference, size_t len) {
    return len == sizeof(prov_key_reference) ? ((const prov_key_reference *)reference)->key : NULL;
}

/* Unlike memcpy, this leaves no copy in a vector register, which a compiler may spill. */
static inline void prov_copy_secret(volatile uint8_t *to, const volatile uint8_t *from,
                                    size_t len) {
    for (size_t i = 0; i < len; i++) {
        to[i] = from[i];
    }
}

/* Secret bytes from OpenSSL's generator, as strong as the key's algorithm. */
bool prov_key_random(const prov_key *key, uint8_t *bytes, size_t len);

#endif
