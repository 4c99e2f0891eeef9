/*
 * Drives the provider's objects through EVP with every secret marked as undefined, so that Valgrind
 * reports a branch or an address that depends on one. With the argument "plant" it adds one itself.
 */
#include "algorithm.h"
#include "taint_boundary.h"

#include <openssl/core_names.h>
#include <openssl/err.h>
#include <openssl/evp.h>
#include <openssl/provider.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_POINT_BYTES = 1 + 2 * PROV_MAX_SCALAR_BYTES,
    MAX_SECRET_BYTES = PROV_MAX_SCALAR_BYTES + HQC_SHARED_SECRET_BYTES,
};

#define REQUIRE(condition) require(condition, #condition)

static void require(bool holds, const char *condition) {
    if (!holds) {
        fprintf(stderr, "FAILED: %s\n", condition);
        ERR_print_errors_fp(stderr);
        exit(EXIT_FAILURE);
    }
}

static bool planting;

static EVP_PKEY *generate(const char *name, const OSSL_PARAM *params) {
    EVP_PKEY *key = NULL;
    EVP_PKEY_CTX *ctx = EVP_PKEY_CTX_new_from_name(NULL, name, NULL);
    REQUIRE(EVP_PKEY_keygen_init(ctx) == 1 && EVP_PKEY_CTX_set_params(ctx, params) == 1 &&
            EVP_PKEY_generate(ctx, &key) == 1);
    EVP_PKEY_CTX_free(ctx);
    return key;
}

static EVP_PKEY *import(const char *name, OSSL_PARAM *params) {
    EVP_PKEY *key = NULL;
    EVP_PKEY_CTX *ctx = EVP_PKEY_CTX_new_from_name(NULL, name, NULL);
    REQUIRE(EVP_PKEY_fromdata_init(ctx) == 1 &&
            taint_unwrapped_fromdata(ctx, &key, EVP_PKEY_KEYPAIR, params) == 1);
    EVP_PKEY_CTX_free(ctx);
    return key;
}

/* Whether decapsulation gives `sent`. Both secrets must still be marked as they leave. */
static bool receives(EVP_PKEY *key, const uint8_t *ct, size_t ct_len, const uint8_t *sent) {
    uint8_t secret[MAX_SECRET_BYTES], expected[MAX_SECRET_BYTES];
    size_t len = sizeof secret;
    EVP_PKEY_CTX *ctx = EVP_PKEY_CTX_new_from_pkey(NULL, key, NULL);
    REQUIRE(EVP_PKEY_decapsulate_init(ctx, NULL) == 1 &&
            EVP_PKEY_decapsulate(ctx, secret, &len, ct, ct_len) == 1);
    EVP_PKEY_CTX_free(ctx);
    REQUIRE(taint_is_secret(secret, len) && taint_is_secret(sent, len));
    if (planting && secret[len - 1] == 0) {
        puts("the last byte is zero");
    }
    memcpy(expected, sent, len);
    taint_mark_public(expected, len);
    taint_mark_public(secret, len);
    return memcmp(secret, expected, len) == 0;
}

/* Frees the sender's key. */
static void exchange(EVP_PKEY *sender, EVP_PKEY *receiver) {
    uint8_t ct[MAX_POINT_BYTES + HQC_MAX_CIPHERTEXT_BYTES], secret[MAX_SECRET_BYTES];
    size_t ct_len = sizeof ct, len = sizeof secret;
    EVP_PKEY_CTX *ctx = EVP_PKEY_CTX_new_from_pkey(NULL, sender, NULL);
    REQUIRE(EVP_PKEY_encapsulate_init(ctx, NULL) == 1 &&
            EVP_PKEY_encapsulate(ctx, ct, &ct_len, secret, &len) == 1);
    EVP_PKEY_CTX_free(ctx);
    EVP_PKEY_free(sender);
    taint_mark_public(ct, ct_len);
    REQUIRE(receives(receiver, ct, ct_len, secret));
    ct[ct_len - 1] ^= 1;
    REQUIRE(!receives(receiver, ct, ct_len, secret));
}

static void check_same_pair(EVP_PKEY *copy, const EVP_PKEY *pair) {
    EVP_PKEY_CTX *ctx = EVP_PKEY_CTX_new_from_pkey(NULL, copy, NULL);
    REQUIRE(EVP_PKEY_eq(copy, pair) == 1 && EVP_PKEY_check(ctx) == 1);
    EVP_PKEY_CTX_free(ctx);
    EVP_PKEY_free(copy);
}

static void use_every_function(const char *name) {
    uint8_t pub[MAX_POINT_BYTES + HQC_MAX_PUBLIC_KEY_BYTES], priv[PROV_MAX_PRIVATE_KEY_BYTES];
    size_t pub_len = sizeof pub, priv_len = sizeof priv;
    const OSSL_PARAM end = OSSL_PARAM_END;
    EVP_PKEY *pair = generate(name, &end);
    REQUIRE(EVP_PKEY_get_raw_public_key(pair, pub, &pub_len) == 1 &&
            EVP_PKEY_get_raw_private_key(pair, priv, &priv_len) == 1 &&
            taint_is_secret(priv, priv_len));
    const OSSL_PARAM as_pub = OSSL_PARAM_octet_string(OSSL_PKEY_PARAM_PUB_KEY, pub, pub_len);
    const OSSL_PARAM as_priv = OSSL_PARAM_octet_string(OSSL_PKEY_PARAM_PRIV_KEY, priv, priv_len);
    const OSSL_PARAM as_seed = OSSL_PARAM_octet_string("seed", priv, priv_len);
    REQUIRE(EVP_PKEY_get_params(pair, (OSSL_PARAM[]){as_priv, end}) == 1 &&
            taint_is_secret(priv, priv_len));

    check_same_pair(EVP_PKEY_dup(pair), pair);
    check_same_pair(generate(name, (OSSL_PARAM[]){as_seed, end}), pair);
    taint_allow_one_comparison();
    EVP_PKEY *imported = import(name, (OSSL_PARAM[]){as_priv, as_seed, as_pub, end});
    exchange(import(name, (OSSL_PARAM[]){as_pub, end}), imported);
    check_same_pair(imported, pair);

    EVP_PKEY *share = EVP_PKEY_new();
    REQUIRE(EVP_PKEY_copy_parameters(share, pair) == 1 &&
            EVP_PKEY_set1_encoded_public_key(share, pub, pub_len) == 1);
    exchange(share, pair);
    EVP_PKEY_free(pair);
    printf("ok: %s\n", name);
}

int main(int argc, char **argv) {
    planting = argc > 1 && strcmp(argv[1], "plant") == 0;
    REQUIRE(OPENSSL_init_crypto(OPENSSL_INIT_NO_LOAD_CONFIG, NULL) == 1 &&
            OSSL_PROVIDER_add_builtin(NULL, "hqc", OSSL_provider_init) == 1 &&
            OSSL_PROVIDER_load(NULL, "default") != NULL && OSSL_PROVIDER_load(NULL, "hqc") != NULL);
#define USE(name, ...) use_every_function(#name);
    PROV_ALGORITHMS(USE)
    return EXIT_SUCCESS;
}
