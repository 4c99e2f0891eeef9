#include "key_params.h"

#include "error.h"
#include "key.h"
#include "params.h"
#include "unused_params.h"

#include <openssl/core_names.h>
#include <openssl/crypto.h>

#define BYTES_TYPE(name) OSSL_PARAM_octet_string(name, NULL, 0)
#define PRIVATE_TYPES BYTES_TYPE(OSSL_PKEY_PARAM_PRIV_KEY), BYTES_TYPE(PROV_PARAM_SEED)
#define PUBLIC_TYPES BYTES_TYPE(OSSL_PKEY_PARAM_PUB_KEY)

bool prov_find_bytes(const prov_context *provider, prov_bytes *found, const OSSL_PARAM params[],
                     const char *name) {
    const OSSL_PARAM *param = OSSL_PARAM_locate_const(params, name);
    *found = (prov_bytes){NULL, 0};
    if (param == NULL) {
        return true;
    }
    if (param->data_type != OSSL_PARAM_OCTET_STRING || param->data == NULL) {
        return PROV_FAIL(provider, PROV_BAD_PARAMETER, "%s must be an octet string", name);
    }
    *found = (prov_bytes){param->data, param->data_size};
    return true;
}

/* Each half of a pair has two names. A caller that uses both must give the same bytes. */
static bool find_either(const prov_context *provider, prov_bytes *found, const OSSL_PARAM params[],
                        const char *name, const char *other_name) {
    prov_bytes other;
    if (!prov_find_bytes(provider, found, params, name) ||
        !prov_find_bytes(provider, &other, params, other_name)) {
        return false;
    }
    if (found->data == NULL) {
        *found = other;
        return true;
    }
    return other.data == NULL ||
           (other.len == found->len && CRYPTO_memcmp(other.data, found->data, other.len) == 0) ||
           PROV_FAIL(provider, PROV_INVALID_KEY, "%s and %s differ", name, other_name);
}

int prov_key_import(void *keydata, int selection, const OSSL_PARAM params[]) {
    /* It is the selection that leaves any of these out. */
    static const OSSL_PARAM used[] = {PUBLIC_TYPES, BYTES_TYPE(OSSL_PKEY_PARAM_ENCODED_PUBLIC_KEY),
                                      PRIVATE_TYPES, OSSL_PARAM_END};
    prov_key *key = keydata;
    if (!prov_check_unused_params(key->provider, key->algorithm, params, used)) {
        return 0;
    }
    if ((selection & OSSL_KEYMGMT_SELECT_KEYPAIR) == 0) {
        return 1; /* the algorithm's name fixes all parameters */
    }
    prov_bytes private_key = {NULL, 0}, public_key;
    if (!find_either(key->provider, &public_key, params, OSSL_PKEY_PARAM_PUB_KEY,
                     OSSL_PKEY_PARAM_ENCODED_PUBLIC_KEY) ||
        ((selection & OSSL_KEYMGMT_SELECT_PRIVATE_KEY) != 0 &&
         !find_either(key->provider, &private_key, params, OSSL_PKEY_PARAM_PRIV_KEY,
                      PROV_PARAM_SEED))) {
        return 0;
    }
    if (private_key.data != NULL) {
        return prov_key_set_private(key, private_key.data, private_key.len, public_key.data,
                                    public_key.len);
    }
    if (public_key.data != NULL && (selection & OSSL_KEYMGMT_SELECT_PUBLIC_KEY) != 0) {
        return prov_key_set_public(key, public_key.data, public_key.len, PROV_USED_AGAIN);
    }
    return PROV_FAIL(key->provider, PROV_MISSING_KEY, "nothing to import");
}

int prov_key_export(void *keydata, int selection, OSSL_CALLBACK *param_cb, void *cbarg) {
    const prov_key *key = keydata;
    const prov_algorithm *algorithm = key->algorithm;
    uint8_t private_key[PROV_MAX_PRIVATE_KEY_BYTES];
    OSSL_PARAM params[4], *next = params;
    bool ok = true;
    if ((selection & OSSL_KEYMGMT_SELECT_PUBLIC_KEY) != 0 && key->has_public) {
        *next++ =
            prov_bytes_param(OSSL_PKEY_PARAM_PUB_KEY, key->public_key, algorithm->public_key.total);
    }
    if ((selection & OSSL_KEYMGMT_SELECT_PRIVATE_KEY) != 0 && prov_key_has_private(key)) {
        const size_t len = algorithm->private_key.total;
        ok = prov_key_get_private(key, private_key);
        *next++ = prov_bytes_param(OSSL_PKEY_PARAM_PRIV_KEY, private_key, len);
        *next++ = prov_bytes_param(PROV_PARAM_SEED, private_key, len);
    }
    if (next == params && (selection & OSSL_KEYMGMT_SELECT_KEYPAIR) != 0) {
        ok = PROV_FAIL(key->provider, PROV_MISSING_KEY, "nothing to export");
    }
    *next = OSSL_PARAM_construct_end();
    ok = ok && param_cb(params, cbarg);
    hqc_wipe(private_key, sizeof private_key);
    return ok;
}

const OSSL_PARAM *prov_key_types(int selection) {
    static const OSSL_PARAM pair[] = {PUBLIC_TYPES, PRIVATE_TYPES, OSSL_PARAM_END};
    static const OSSL_PARAM private_only[] = {PRIVATE_TYPES, OSSL_PARAM_END};
    static const OSSL_PARAM public_only[] = {PUBLIC_TYPES, OSSL_PARAM_END};
    static const OSSL_PARAM none[] = {OSSL_PARAM_END};
    switch (selection & OSSL_KEYMGMT_SELECT_KEYPAIR) {
    case OSSL_KEYMGMT_SELECT_KEYPAIR:
        return pair;
    case OSSL_KEYMGMT_SELECT_PRIVATE_KEY:
        return private_only;
    case OSSL_KEYMGMT_SELECT_PUBLIC_KEY:
        return public_only;
    default:
        return none;
    }
}

static bool answer_public(const prov_key *key, OSSL_PARAM params[], const char *name) {
    return !key->has_public ||
           prov_answer_bytes(params, name, key->public_key, key->algorithm->public_key.total);
}

static bool answer_private(const prov_key *key, OSSL_PARAM params[], const char *name) {
    if (!prov_key_has_private(key) || OSSL_PARAM_locate(params, name) == NULL) {
        return true;
    }
    uint8_t private_key[PROV_MAX_PRIVATE_KEY_BYTES];
    const bool ok = prov_key_get_private(key, private_key) &&
                    prov_answer_bytes(params, name, private_key, key->algorithm->private_key.total);
    hqc_wipe(private_key, sizeof private_key);
    return ok;
}

int prov_key_get_params(void *keydata, OSSL_PARAM params[]) {
    const prov_key *key = keydata;
    const prov_algorithm *algorithm = key->algorithm;
    return prov_answer_number(params, OSSL_PKEY_PARAM_BITS, 8 * algorithm->public_key.total) &&
           prov_answer_number(params, OSSL_PKEY_PARAM_SECURITY_BITS, algorithm->security_bits) &&
           prov_answer_number(params, PROV_PARAM_SECURITY_CATEGORY, algorithm->security_category) &&
           prov_answer_number(params, OSSL_PKEY_PARAM_MAX_SIZE, algorithm->ciphertext.total) &&
           answer_public(key, params, OSSL_PKEY_PARAM_ENCODED_PUBLIC_KEY) &&
           answer_public(key, params, OSSL_PKEY_PARAM_PUB_KEY) &&
           answer_private(key, params, OSSL_PKEY_PARAM_PRIV_KEY) &&
           answer_private(key, params, PROV_PARAM_SEED);
}

const OSSL_PARAM *prov_key_gettable_params(void *provctx) {
    static const OSSL_PARAM params[] = {
        OSSL_PARAM_int(OSSL_PKEY_PARAM_BITS, NULL),
        OSSL_PARAM_int(OSSL_PKEY_PARAM_SECURITY_BITS, NULL),
        OSSL_PARAM_int(PROV_PARAM_SECURITY_CATEGORY, NULL),
        OSSL_PARAM_int(OSSL_PKEY_PARAM_MAX_SIZE, NULL),
        BYTES_TYPE(OSSL_PKEY_PARAM_ENCODED_PUBLIC_KEY),
        PUBLIC_TYPES,
        PRIVATE_TYPES,
        OSSL_PARAM_END,
    };
    (void)provctx;
    return params;
}

/* This is how a TLS server hands over a client's key share. */
int prov_key_set_params(void *keydata, const OSSL_PARAM params[]) {
    prov_key *key = keydata;
    prov_bytes share;
    return prov_check_unused_params(key->provider, key->algorithm, params,
                                    prov_key_settable_params(NULL)) &&
           prov_find_bytes(key->provider, &share, params, OSSL_PKEY_PARAM_ENCODED_PUBLIC_KEY) &&
           (share.data == NULL || prov_key_set_public(key, share.data, share.len, PROV_USED_ONCE));
}

const OSSL_PARAM *prov_key_settable_params(void *provctx) {
    static const OSSL_PARAM params[] = {BYTES_TYPE(OSSL_PKEY_PARAM_ENCODED_PUBLIC_KEY),
                                        OSSL_PARAM_END};
    (void)provctx;
    return params;
}
