/* The KEM operation of provider-kem(7). One set of functions serves all: the key has the rest. */
#include "error.h"
#include "key.h"
#include "unused_params.h"
#include "workspace.h"

#include <openssl/crypto.h>
#include <openssl/evp.h>

static OSSL_FUNC_kem_newctx_fn new_context;
static OSSL_FUNC_kem_freectx_fn free_context;
static OSSL_FUNC_kem_dupctx_fn duplicate_context;
static OSSL_FUNC_kem_encapsulate_init_fn encapsulate_init;
static OSSL_FUNC_kem_encapsulate_fn encapsulate;
static OSSL_FUNC_kem_decapsulate_init_fn decapsulate_init;
static OSSL_FUNC_kem_decapsulate_fn decapsulate;
static OSSL_FUNC_kem_set_ctx_params_fn set_params;
static OSSL_FUNC_kem_settable_ctx_params_fn settable_params;

typedef struct kem_context {
    const prov_context *provider;
    prov_key *key; /* a reference of its own */
} kem_context;

static void *make_context(const prov_context *provider, prov_key *key) {
    kem_context *context = prov_allocate(provider, sizeof *context);
    if (context != NULL) {
        *context = (kem_context){provider, key != NULL ? prov_key_retain(key) : NULL};
    }
    return context;
}

static void *new_context(void *provctx) {
    return make_context(provctx, NULL);
}

static void *duplicate_context(void *ctx) {
    const kem_context *context = ctx;
    return make_context(context->provider, context->key);
}

static void free_context(void *ctx) {
    kem_context *context = ctx;
    if (context != NULL) {
        prov_key_release(context->key);
        OPENSSL_free(context);
    }
}

static bool use_key(kem_context *context, prov_key *key) {
    prov_key *previous = context->key;
    context->key = prov_key_retain(key);
    prov_key_release(previous);
    return true;
}

/* There is nothing to set, but a refusal should give its reason. */
static int set_params(void *ctx, const OSSL_PARAM params[]) {
    const kem_context *context = ctx;
    return prov_check_unused_params(context->provider, context->key->algorithm, params, NULL);
}

static const OSSL_PARAM *settable_params(void *ctx, void *provctx) {
    static const OSSL_PARAM none[] = {OSSL_PARAM_END};
    (void)ctx;
    (void)provctx;
    return none;
}

static int encapsulate_init(void *ctx, void *provkey, const OSSL_PARAM params[]) {
    kem_context *context = ctx;
    prov_key *key = provkey;
    return key != NULL && key->has_public
               ? use_key(context, key) && set_params(context, params)
               : PROV_FAIL(context->provider, PROV_MISSING_KEY, "encapsulation needs a public key");
}

static int decapsulate_init(void *ctx, void *provkey, const OSSL_PARAM params[]) {
    kem_context *context = ctx;
    prov_key *key = provkey;
    return key != NULL && prov_key_has_private(key)
               ? use_key(context, key) && set_params(context, params)
               : PROV_FAIL(context->provider, PROV_MISSING_KEY,
                           "decapsulation needs a private key");
}

/* A length is optional. Where there is one, it comes in as the buffer's capacity. */
static bool check_output(const prov_key *key, const char *what, const uint8_t *buffer,
                         const size_t *capacity, size_t needed) {
    return (buffer != NULL && (capacity == NULL || *capacity >= needed)) ||
           PROV_FAIL(key->provider, PROV_BUFFER_TOO_SMALL, "the %s needs %zu bytes", what, needed);
}

static void report_length(size_t *len, size_t value) {
    if (len != NULL) {
        *len = value;
    }
}

static bool encapsulate_with(const prov_key *key, uint8_t *ct, uint8_t *ss, const uint8_t *coins,
                             size_t coins_len) {
    prov_workspace *workspace = prov_workspace_take(key->provider);
    if (workspace == NULL) {
        return false;
    }
    const prov_algorithm *algorithm = key->algorithm;
    const size_t ct_len = algorithm->ciphertext.hqc;
    hqc_binding binding;
    const hqc_status status =
        key->encaps_key != NULL
            ? hqc_encaps_prepared_derand(
                  hqc_encaps_key_in(&binding, key->encaps_key, workspace, sizeof *workspace), ct,
                  ct_len, ss, coins, coins_len)
            : hqc_encaps_derand(
                  hqc_scheme_in(&binding, algorithm->scheme, workspace, sizeof *workspace), ct,
                  ct_len, ss, key->public_key + algorithm->public_key.classical,
                  algorithm->public_key.hqc, coins, coins_len);
    prov_workspace_give_back(key->provider, workspace);
    return prov_check_status(key->provider, status);
}

static bool encapsulate_hqc(const prov_key *key, uint8_t *ct, uint8_t *ss) {
    const size_t coins_len = hqc_coins_bytes(key->algorithm->scheme);
    uint8_t coins[HQC_MAX_COINS_BYTES];
    const bool ok =
        prov_key_random(key, coins, coins_len) && encapsulate_with(key, ct, ss, coins, coins_len);
    hqc_wipe(coins, sizeof coins);
    return ok;
}

static bool decapsulate_hqc(const prov_key *key, uint8_t *ss, const uint8_t *ct) {
    prov_workspace *workspace = prov_workspace_take(key->provider);
    if (workspace == NULL) {
        return false;
    }
    hqc_binding binding;
    const hqc_status status = hqc_decaps_prepared(
        hqc_decaps_key_in(&binding, key->decaps_key, workspace, sizeof *workspace), ss, ct,
        key->algorithm->ciphertext.hqc);
    prov_workspace_give_back(key->provider, workspace);
    return prov_check_status(key->provider, status);
}

/* The classical ciphertext is the point of a one-time key pair. */
static bool encapsulate_classical(const prov_key *key, uint8_t *point, uint8_t *secret) {
    OSSL_LIB_CTX *libctx = key->provider->libctx;
    const prov_curve *curve = key->algorithm->curve;
    EVP_PKEY *pair = prov_classical_generate(libctx, curve, point);
    const bool ok =
        pair != NULL && prov_classical_derive(libctx, curve, secret, pair, key->classical);
    EVP_PKEY_free(pair);
    return ok || PROV_FAIL(key->provider, PROV_CLASSICAL_FAILURE, "with the public key's point");
}

/* The secret may overlap the ciphertext, so both halves of that are read before it is written. */
static bool decapsulate_hybrid(const prov_key *key, uint8_t *secret, const uint8_t *ct) {
    OSSL_LIB_CTX *libctx = key->provider->libctx;
    const prov_curve *curve = key->algorithm->curve;
    EVP_PKEY *peer = prov_classical_from_point(libctx, curve, ct);
    if (peer == NULL) {
        return PROV_FAIL(key->provider, PROV_CLASSICAL_FAILURE,
                         "the ciphertext has no valid point");
    }
    const bool ok =
        decapsulate_hqc(key, secret + curve->scalar_bytes, ct + curve->point_bytes) &&
        (prov_classical_derive(libctx, curve, secret, key->classical, peer) ||
         PROV_FAIL(key->provider, PROV_CLASSICAL_FAILURE, "with the ciphertext's point"));
    EVP_PKEY_free(peer);
    return ok;
}

/* libhqc sees only its own half of each. */
static bool check_apart(const prov_key *key, const uint8_t *ct, const uint8_t *secret) {
    const uintptr_t ct_start = (uintptr_t)ct, secret_start = (uintptr_t)secret;
    return ct_start + key->algorithm->ciphertext.total <= secret_start ||
           secret_start + key->algorithm->secret.total <= ct_start ||
           PROV_FAIL(key->provider, PROV_BAD_PARAMETER, "the ciphertext and the secret overlap");
}

static int encapsulate(void *ctx, unsigned char *out, size_t *outlen, unsigned char *secret,
                       size_t *secretlen) {
    const prov_key *key = ((const kem_context *)ctx)->key;
    const prov_algorithm *algorithm = key->algorithm;
    const prov_layout *ct = &algorithm->ciphertext, *ss = &algorithm->secret;
    if (out != NULL) {
        if (!check_output(key, "ciphertext", out, outlen, ct->total) ||
            !check_output(key, "secret", secret, secretlen, ss->total) ||
            !check_apart(key, out, secret)) {
            return 0;
        }
        if ((algorithm->curve != NULL && !encapsulate_classical(key, out, secret)) ||
            !encapsulate_hqc(key, out + ct->classical, secret + ss->classical)) {
            hqc_wipe(secret, ss->total);
            return 0;
        }
    }
    report_length(outlen, ct->total);
    report_length(secretlen, ss->total);
    return 1;
}

static int decapsulate(void *ctx, unsigned char *out, size_t *outlen, const unsigned char *in,
                       size_t inlen) {
    const prov_key *key = ((const kem_context *)ctx)->key;
    const prov_algorithm *algorithm = key->algorithm;
    const prov_layout *ct = &algorithm->ciphertext, *ss = &algorithm->secret;
    if (out != NULL) {
        if (!check_output(key, "secret", out, outlen, ss->total) ||
            !prov_check_length(key->provider, "ciphertext", in != NULL ? inlen : 0, ct->total)) {
            return 0;
        }
        if (!(algorithm->curve != NULL ? decapsulate_hybrid(key, out, in)
                                       : decapsulate_hqc(key, out, in))) {
            hqc_wipe(out, ss->total);
            return 0;
        }
    }
    report_length(outlen, ss->total);
    return 1;
}

static const OSSL_DISPATCH functions[] = {
    PROV_FUNCTION(KEM_NEWCTX, new_context),
    PROV_FUNCTION(KEM_FREECTX, free_context),
    PROV_FUNCTION(KEM_DUPCTX, duplicate_context),
    PROV_FUNCTION(KEM_ENCAPSULATE_INIT, encapsulate_init),
    PROV_FUNCTION(KEM_ENCAPSULATE, encapsulate),
    PROV_FUNCTION(KEM_DECAPSULATE_INIT, decapsulate_init),
    PROV_FUNCTION(KEM_DECAPSULATE, decapsulate),
    PROV_FUNCTION(KEM_SET_CTX_PARAMS, set_params),
    PROV_FUNCTION(KEM_SETTABLE_CTX_PARAMS, settable_params),
    {0, NULL},
};

#define ALGORITHM(name, names, ...) {names, PROV_PROPERTIES, functions, NULL},
const OSSL_ALGORITHM prov_kem_algorithms[] = {
    PROV_ALGORITHMS(ALGORITHM){NULL, NULL, NULL, NULL},
};
