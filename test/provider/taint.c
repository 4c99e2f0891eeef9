/*
 * Drives the provider's objects through EVP with every secret marked as undefined, so that Valgrind
 * reports a branch or an address that depends on one. With the argument "plant" it adds one itself.
 */
#include "algorithm.h"
#include "taint_boundary.h"

#include <openssl/core_names.h>
#include <openssl/err.h>
#include <openssl/evp.h>
#include <openssl/pem.h>
#include <openssl/provider.h>
#include <openssl/store.h>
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

/* The digits of a secret must still be marked as they leave, and so as they come back. */
static BIO *check_digits(BIO *memory, size_t digits) {
    char *start = NULL;
    const size_t len = (size_t)BIO_get_mem_data(memory, &start);
    size_t marked = 0;
    for (size_t i = 0; i < len; i++) {
        marked += taint_is_secret(start + i, 1);
    }
    REQUIRE(marked == digits);
    return memory;
}

static BIO *private_file(const EVP_PKEY *pair) {
    BIO *file = BIO_new(BIO_s_mem());
    REQUIRE(PEM_write_bio_PrivateKey(file, pair, NULL, NULL, 0, NULL, NULL) == 1);
    return check_digits(file, (8 * HQC_SEED_BYTES + 5) / 6);
}

/* Frees the copy. */
static void check_read_back(EVP_PKEY *copy, const EVP_PKEY *pair) {
    uint8_t seed[HQC_SEED_BYTES];
    size_t len = sizeof seed;
    REQUIRE(copy != NULL && EVP_PKEY_get_raw_private_key(copy, seed, &len) == 1 &&
            taint_is_secret(seed, len));
    check_same_pair(copy, pair);
}

static void use_key_files(const char *name) {
    EVP_PKEY *pair = generate(name, (OSSL_PARAM[]){OSSL_PARAM_END});
    BIO *file = private_file(pair);
    check_read_back(PEM_read_bio_PrivateKey(file, NULL, NULL, NULL), pair);
    BIO_free(file);

    file = private_file(pair);
    OSSL_STORE_CTX *store =
        OSSL_STORE_attach(file, "file", NULL, NULL, NULL, NULL, NULL, NULL, NULL);
    OSSL_STORE_INFO *found = OSSL_STORE_load(store);
    REQUIRE(found != NULL);
    check_read_back(OSSL_STORE_INFO_get1_PKEY(found), pair);
    OSSL_STORE_INFO_free(found);
    OSSL_STORE_close(store);
    BIO_free(file);
    EVP_PKEY_free(pair);
    printf("ok: the files of %s\n", name);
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

    BIO *listing = BIO_new(BIO_s_mem());
    REQUIRE(EVP_PKEY_print_private(listing, pair, 0, NULL) == 1);
    BIO_free(check_digits(listing, 2 * priv_len));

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
#define USE_FILES(name, ...) use_key_files(#name);
    PROV_SETS(USE_FILES)
    return EXIT_SUCCESS;
}
