/* The key management operation of provider-keymgmt(7): making, comparing and copying keys. */
#include "error.h"
#include "key.h"
#include "key_params.h"
#include "unused_params.h"

#include <openssl/core_names.h>
#include <openssl/crypto.h>
#include <openssl/params.h>
#include <string.h>

static OSSL_FUNC_keymgmt_free_fn free_key;
static OSSL_FUNC_keymgmt_load_fn load;
static OSSL_FUNC_keymgmt_has_fn has;
static OSSL_FUNC_keymgmt_validate_fn validate;
static OSSL_FUNC_keymgmt_match_fn match;
static OSSL_FUNC_keymgmt_dup_fn duplicate;
static OSSL_FUNC_keymgmt_gen_set_params_fn gen_set_params;
static OSSL_FUNC_keymgmt_gen_settable_params_fn gen_settable_params;
static OSSL_FUNC_keymgmt_gen_set_template_fn gen_set_template;
static OSSL_FUNC_keymgmt_gen_fn gen;
static OSSL_FUNC_keymgmt_gen_cleanup_fn gen_cleanup;

static void free_key(void *keydata) {
    prov_key_release(keydata);
}

static void *load(const void *reference, size_t reference_sz) {
    prov_key *key = prov_key_referred_to(reference, reference_sz);
    return key != NULL ? prov_key_retain(key) : NULL;
}

/* Passes a new key through if filling it went well. */
static prov_key *kept_if(prov_key *key, bool filled) {
    if (!filled) {
        prov_key_release(key);
        return NULL;
    }
    return key;
}

static int has(const void *keydata, int selection) {
    const prov_key *key = keydata;
    return key != NULL && ((selection & OSSL_KEYMGMT_SELECT_PUBLIC_KEY) == 0 || key->has_public) &&
           ((selection & OSSL_KEYMGMT_SELECT_PRIVATE_KEY) == 0 || prov_key_has_private(key));
}

/* A key is checked as it is filled, and a pair's public key is always computed, never trusted. */
static int validate(const void *keydata, int selection, int checktype) {
    const prov_key *key = keydata;
    (void)checktype;
    return has(key, selection) || PROV_FAIL(key->provider, PROV_MISSING_KEY, "nothing to check");
}

/* Equal public keys imply equal private keys, so no secret is compared. */
static int match(const void *keydata1, const void *keydata2, int selection) {
    const prov_key *a = keydata1, *b = keydata2;
    if (strcmp(a->algorithm->name, b->algorithm->name) != 0) {
        return 0;
    }
    return (selection & OSSL_KEYMGMT_SELECT_KEYPAIR) == 0 ||
           (a->has_public && b->has_public &&
            memcmp(a->public_key, b->public_key, a->algorithm->public_key.total) == 0);
}

static bool copy_contents(prov_key *copy, const prov_key *key, int selection) {
    const prov_algorithm *algorithm = key->algorithm;
    if ((selection & OSSL_KEYMGMT_SELECT_PRIVATE_KEY) != 0 && prov_key_has_private(key)) {
        uint8_t private_key[PROV_MAX_PRIVATE_KEY_BYTES];
        const bool ok =
            prov_key_get_private(key, private_key) &&
            prov_key_set_private(copy, private_key, algorithm->private_key.total, NULL, 0);
        hqc_wipe(private_key, sizeof private_key);
        return ok;
    }
    return (selection & OSSL_KEYMGMT_SELECT_PUBLIC_KEY) == 0 || !key->has_public ||
           prov_key_set_public(copy, key->public_key, algorithm->public_key.total, PROV_USED_AGAIN);
}

static void *duplicate(const void *keydata_from, int selection) {
    const prov_key *key = keydata_from;
    prov_key *copy = prov_key_new(key->provider, key->algorithm);
    return kept_if(copy, copy != NULL && copy_contents(copy, key, selection));
}

typedef struct generation {
    const prov_context *provider;
    const prov_algorithm *algorithm;
    int selection;
    bool has_seed;
    uint8_t seed[PROV_MAX_PRIVATE_KEY_BYTES];
} generation;

static void gen_cleanup(void *genctx) {
    OPENSSL_clear_free(genctx, sizeof(generation));
}

static bool makes_a_pair(const generation *request) {
    return (request->selection & OSSL_KEYMGMT_SELECT_KEYPAIR) != 0;
}

static int gen_set_params(void *genctx, const OSSL_PARAM params[]) {
    static const OSSL_PARAM for_a_pair[] = {OSSL_PARAM_octet_string(PROV_PARAM_SEED, NULL, 0),
                                            OSSL_PARAM_END};
    generation *request = genctx;
    prov_bytes seed;
    if (!prov_check_unused_params(request->provider, request->algorithm, params,
                                  makes_a_pair(request) ? for_a_pair : NULL) ||
        !prov_find_bytes(request->provider, &seed, params, PROV_PARAM_SEED)) {
        return 0;
    }
    if (seed.data != NULL) {
        if (!prov_check_length(request->provider, "seed", seed.len,
                               request->algorithm->private_key.total)) {
            return 0;
        }
        prov_copy_secret(request->seed, seed.data, seed.len);
        request->has_seed = true;
    }
    return 1;
}

static const OSSL_PARAM *gen_settable_params(void *genctx, void *provctx) {
    static const OSSL_PARAM params[] = {
        OSSL_PARAM_utf8_string(OSSL_PKEY_PARAM_GROUP_NAME, NULL, 0),
        OSSL_PARAM_octet_string(PROV_PARAM_SEED, NULL, 0),
        OSSL_PARAM_END,
    };
    (void)genctx;
    (void)provctx;
    return params;
}

/* A template of the same key type has nothing to add. */
static int gen_set_template(void *genctx, void *templ) {
    (void)genctx;
    (void)templ;
    return 1;
}

static void *gen_init(const prov_context *provider, size_t index, int selection,
                      const OSSL_PARAM params[]) {
    generation *request = prov_allocate_zeroed(provider, sizeof *request);
    if (request == NULL) {
        return NULL;
    }
    request->provider = provider;
    request->algorithm = &provider->algorithms[index];
    request->selection = selection;
    if (!gen_set_params(request, params)) {
        gen_cleanup(request);
        return NULL;
    }
    return request;
}

/* Generating parameters alone gives an empty key. A seed serves one key, and is then wiped. */
static void *gen(void *genctx, OSSL_CALLBACK *cb, void *cbarg) {
    generation *request = genctx;
    (void)cb;
    (void)cbarg;
    prov_key *key = prov_key_new(request->provider, request->algorithm);
    if (key == NULL || !makes_a_pair(request)) {
        return key;
    }
    if (!request->has_seed) {
        return kept_if(key, prov_key_generate(key));
    }
    const size_t len = request->algorithm->private_key.total;
    key = kept_if(key, prov_key_set_private(key, request->seed, len, NULL, 0));
    if (key != NULL) {
        hqc_wipe(request->seed, len);
        request->has_seed = false;
    }
    return key;
}

/* The core does not tell a constructor which algorithm was fetched, so each has its own two. */
#define FUNCTIONS(name, ...)                                                                       \
    static void *new_##name(void *provctx) {                                                       \
        const prov_context *provider = provctx;                                                    \
        return prov_key_new(provider, &provider->algorithms[PROV_INDEX_##name]);                   \
    }                                                                                              \
    static void *gen_init_##name(void *provctx, int selection, const OSSL_PARAM params[]) {        \
        return gen_init(provctx, PROV_INDEX_##name, selection, params);                            \
    }                                                                                              \
    static const OSSL_DISPATCH functions_##name[] = {                                              \
        PROV_FUNCTION(KEYMGMT_NEW, new_##name),                                                    \
        PROV_FUNCTION(KEYMGMT_FREE, free_key),                                                     \
        PROV_FUNCTION(KEYMGMT_LOAD, load),                                                         \
        PROV_FUNCTION(KEYMGMT_HAS, has),                                                           \
        PROV_FUNCTION(KEYMGMT_VALIDATE, validate),                                                 \
        PROV_FUNCTION(KEYMGMT_MATCH, match),                                                       \
        PROV_FUNCTION(KEYMGMT_DUP, duplicate),                                                     \
        PROV_FUNCTION(KEYMGMT_GEN_INIT, gen_init_##name),                                          \
        PROV_FUNCTION(KEYMGMT_GEN_SET_PARAMS, gen_set_params),                                     \
        PROV_FUNCTION(KEYMGMT_GEN_SETTABLE_PARAMS, gen_settable_params),                           \
        PROV_FUNCTION(KEYMGMT_GEN_SET_TEMPLATE, gen_set_template),                                 \
        PROV_FUNCTION(KEYMGMT_GEN, gen),                                                           \
        PROV_FUNCTION(KEYMGMT_GEN_CLEANUP, gen_cleanup),                                           \
        PROV_FUNCTION(KEYMGMT_IMPORT, prov_key_import),                                            \
        PROV_FUNCTION(KEYMGMT_IMPORT_TYPES, prov_key_types),                                       \
        PROV_FUNCTION(KEYMGMT_EXPORT, prov_key_export),                                            \
        PROV_FUNCTION(KEYMGMT_EXPORT_TYPES, prov_key_types),                                       \
        PROV_FUNCTION(KEYMGMT_GET_PARAMS, prov_key_get_params),                                    \
        PROV_FUNCTION(KEYMGMT_GETTABLE_PARAMS, prov_key_gettable_params),                          \
        PROV_FUNCTION(KEYMGMT_SET_PARAMS, prov_key_set_params),                                    \
        PROV_FUNCTION(KEYMGMT_SETTABLE_PARAMS, prov_key_settable_params),                          \
        {0, NULL},                                                                                 \
    };
PROV_ALGORITHMS(FUNCTIONS)

#define ALGORITHM(name, names, ...) {names, PROV_PROPERTIES, functions_##name, NULL},
const OSSL_ALGORITHM prov_keymgmt_algorithms[] = {
    PROV_ALGORITHMS(ALGORITHM){NULL, NULL, NULL, NULL},
};
