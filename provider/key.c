#include "key.h"

#include "error.h"
#include "libctx.h"
#include "workspace.h"

#include <openssl/evp.h>
#include <openssl/rand.h>
#include <string.h>

prov_key *prov_key_new(const prov_context *provider, const prov_algorithm *algorithm) {
    prov_key *key = prov_allocate_zeroed(provider, sizeof *key + algorithm->public_key.total);
    if (key != NULL) {
        key->provider = provider;
        key->algorithm = algorithm;
        atomic_init(&key->references, 1);
    }
    return key;
}

prov_key *prov_key_retain(prov_key *key) {
    atomic_fetch_add(&key->references, 1);
    return key;
}

static void empty(prov_key *key) {
    hqc_wipe(key->storage, key->secret_storage_bytes);
    hqc_wipe(key->seed, sizeof key->seed);
    OPENSSL_free(key->storage);
    EVP_PKEY_free(key->classical);
    key->classical = NULL;
    key->storage = NULL;
    key->secret_storage_bytes = 0;
    key->decaps_key = NULL;
    key->encaps_key = NULL;
}

void prov_key_release(prov_key *key) {
    if (key != NULL && atomic_fetch_sub(&key->references, 1) == 1) {
        empty(key);
        OPENSSL_free(key);
    }
}

bool prov_key_random(const prov_key *key, uint8_t *bytes, size_t len) {
    const unsigned strength = key->algorithm->security_bits;
    const bool ok = RAND_priv_bytes_ex(key->provider->libctx, bytes, len, strength) > 0;
    prov_libctx_leave(key->provider);
    return ok ||
           PROV_FAIL(key->provider, PROV_NO_RANDOMNESS,
                     "%u bits of strength are needed; check [random] and the default provider",
                     strength);
}

static bool begin_filling(const prov_key *key) {
    return !key->has_public ||
           PROV_FAIL(key->provider, PROV_KEY_ALREADY_SET, "a key cannot be changed");
}

static bool end_filling(prov_key *key, bool ok) {
    if (!ok) {
        empty(key);
    }
    key->has_public = ok;
    return ok;
}

/* Takes the outcome of making the classical half. */
static bool adopt_classical(prov_key *key, EVP_PKEY *classical, prov_reason reason) {
    key->classical = classical;
    return classical != NULL ||
           PROV_FAIL(key->provider, reason, "the classical half of %s", key->algorithm->name);
}

/* The one expansion of the seed gives both the prepared key and the public key. */
static bool expand_seed(prov_key *key) {
    const hqc_scheme *scheme = key->algorithm->scheme;
    const prov_layout *layout = &key->algorithm->public_key;
    const size_t bytes = hqc_decaps_key_bytes(scheme);
    key->storage = prov_allocate(key->provider, bytes);
    prov_workspace *workspace = key->storage != NULL ? prov_workspace_take(key->provider) : NULL;
    if (workspace == NULL) {
        return false;
    }
    key->secret_storage_bytes = bytes;
    hqc_binding binding;
    hqc_status status =
        hqc_decaps_key_init(hqc_scheme_in(&binding, scheme, workspace, sizeof *workspace),
                            &key->decaps_key, key->storage, bytes, key->seed);
    prov_workspace_give_back(key->provider, workspace);
    if (status == HQC_OK) {
        status = hqc_decaps_key_public_key(key->decaps_key, key->public_key + layout->classical,
                                           layout->hqc);
    }
    return prov_check_status(key->provider, status);
}

bool prov_key_generate(prov_key *key) {
    if (!begin_filling(key)) {
        return false;
    }
    const prov_curve *curve = key->algorithm->curve;
    bool ok = prov_key_random(key, key->seed, sizeof key->seed) && expand_seed(key);
    if (ok && curve != NULL) {
        EVP_PKEY *pair = prov_classical_generate(key->provider->libctx, curve, key->public_key);
        ok = adopt_classical(key, pair, PROV_CLASSICAL_FAILURE);
    }
    return end_filling(key, ok);
}

static bool has_public_key(const prov_key *key, const uint8_t *public_key, size_t len) {
    return prov_check_length(key->provider, "public key", len, key->algorithm->public_key.total) &&
           (memcmp(key->public_key, public_key, len) == 0 ||
            PROV_FAIL(key->provider, PROV_INVALID_KEY, "the public and private keys do not match"));
}

bool prov_key_set_private(prov_key *key, const uint8_t *private_key, size_t len,
                          const uint8_t *public_key, size_t public_len) {
    const prov_layout *layout = &key->algorithm->private_key;
    if (!begin_filling(key) ||
        !prov_check_length(key->provider, "private key", len, layout->total)) {
        return false;
    }
    const prov_curve *curve = key->algorithm->curve;
    prov_copy_secret(key->seed, private_key + layout->classical, sizeof key->seed);
    bool ok = expand_seed(key);
    if (ok && curve != NULL) {
        EVP_PKEY *pair =
            prov_classical_from_scalar(key->provider->libctx, curve, key->public_key, private_key);
        prov_libctx_leave(key->provider); /* OpenSSL may blind the multiplication */
        ok = adopt_classical(key, pair, PROV_INVALID_KEY);
    }
    return end_filling(key,
                       ok && (public_key == NULL || has_public_key(key, public_key, public_len)));
}

static bool accept_hqc_public_key(prov_key *key, const uint8_t *pk, prov_key_use use) {
    const hqc_scheme *scheme = key->algorithm->scheme;
    const size_t len = key->algorithm->public_key.hqc;
    if (use == PROV_USED_ONCE) {
        return prov_check_status(key->provider, hqc_public_key_check(scheme, pk, len));
    }
    const size_t bytes = hqc_encaps_key_bytes(scheme);
    key->storage = prov_allocate(key->provider, bytes);
    prov_workspace *workspace = key->storage != NULL ? prov_workspace_take(key->provider) : NULL;
    if (workspace == NULL) {
        return false;
    }
    hqc_binding binding;
    const hqc_status status =
        hqc_encaps_key_init(hqc_scheme_in(&binding, scheme, workspace, sizeof *workspace),
                            &key->encaps_key, key->storage, bytes, pk, len);
    prov_workspace_give_back(key->provider, workspace);
    return prov_check_status(key->provider, status);
}

bool prov_key_set_public(prov_key *key, const uint8_t *public_key, size_t len, prov_key_use use) {
    const prov_layout *layout = &key->algorithm->public_key;
    if (!begin_filling(key) ||
        !prov_check_length(key->provider, "public key", len, layout->total)) {
        return false;
    }
    const prov_curve *curve = key->algorithm->curve;
    memcpy(key->public_key, public_key, len);
    bool ok = accept_hqc_public_key(key, key->public_key + layout->classical, use);
    if (ok && curve != NULL) {
        EVP_PKEY *peer = prov_classical_from_point(key->provider->libctx, curve, key->public_key);
        ok = adopt_classical(key, peer, PROV_INVALID_KEY);
    }
    return end_filling(key, ok);
}

bool prov_key_get_private(const prov_key *key, uint8_t private_key[PROV_MAX_PRIVATE_KEY_BYTES]) {
    const prov_algorithm *algorithm = key->algorithm;
    prov_copy_secret(private_key + algorithm->private_key.classical, key->seed, sizeof key->seed);
    return algorithm->curve == NULL ||
           prov_classical_scalar(algorithm->curve, private_key, key->classical) ||
           PROV_FAIL(key->provider, PROV_CLASSICAL_FAILURE, "its private key cannot be read");
}
