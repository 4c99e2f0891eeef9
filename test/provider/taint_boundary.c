/*
 * The linker's --wrap sends the provider's calls here, and not those that libcrypto makes itself.
 * OpenSSL's generator and curves are not under test: what they return is marked, and what they are
 * given is unmarked while they work on it.
 */
#include "taint_boundary.h"

#include <hqc/hqc.h>
#include <openssl/core_names.h>
#include <openssl/params.h>
#include <stdint.h>
#include <string.h>
#include <valgrind/memcheck.h>

#define WRAP(type, name, ...)                                                                      \
    type __real_##name(__VA_ARGS__);                                                               \
    type __wrap_##name(__VA_ARGS__);                                                               \
    type __wrap_##name(__VA_ARGS__)

static void mark_secret(const void *bytes, size_t len) {
    VALGRIND_MAKE_MEM_UNDEFINED(bytes, len);
}

void taint_mark_public(const void *bytes, size_t len) {
    VALGRIND_MAKE_MEM_DEFINED(bytes, len);
}

bool taint_is_secret(const void *bytes, size_t len) {
    bool secret = true;
    for (size_t i = 0; secret && i < len; i++) {
        uint8_t undefined_bits = 0;
        secret = VALGRIND_GET_VBITS((const uint8_t *)bytes + i, &undefined_bits, 1) == 1 &&
                 undefined_bits != 0;
    }
    return secret;
}

/* ---- Secrets that OpenSSL hands to the provider ---- */

WRAP(int, RAND_priv_bytes_ex, OSSL_LIB_CTX *ctx, uint8_t *out, size_t len, unsigned strength) {
    const int result = __real_RAND_priv_bytes_ex(ctx, out, len, strength);
    mark_secret(out, len);
    return result;
}

WRAP(int, EVP_PKEY_derive, EVP_PKEY_CTX *ctx, uint8_t *out, size_t *len) {
    const int result = __real_EVP_PKEY_derive(ctx, out, len);
    mark_secret(out, *len);
    return result;
}

WRAP(int, EVP_PKEY_get_octet_string_param, const EVP_PKEY *key, const char *name, uint8_t *out,
     size_t capacity, size_t *len) {
    const int result = __real_EVP_PKEY_get_octet_string_param(key, name, out, capacity, len);
    if (strcmp(name, OSSL_PKEY_PARAM_PRIV_KEY) == 0) {
        mark_secret(out, capacity);
    }
    return result;
}

WRAP(int, BN_bn2binpad, const BIGNUM *number, uint8_t *out, int len) {
    const int result = __real_BN_bn2binpad(number, out, len);
    mark_secret(out, (size_t)len);
    return result;
}

WRAP(int, BN_bn2nativepad, const BIGNUM *number, uint8_t *out, int len) {
    const int result = __real_BN_bn2nativepad(number, out, len);
    mark_secret(out, (size_t)len);
    return result;
}

/* ---- Secrets that the provider hands to OpenSSL ---- */

WRAP(BIGNUM *, BN_bin2bn, const uint8_t *bytes, int len, BIGNUM *number) {
    taint_mark_public(bytes, (size_t)len);
    BIGNUM *result = __real_BN_bin2bn(bytes, len, number);
    mark_secret(bytes, (size_t)len);
    return result;
}

WRAP(int, EVP_PKEY_fromdata, EVP_PKEY_CTX *ctx, EVP_PKEY **key, int selection, OSSL_PARAM *params) {
    const OSSL_PARAM *scalar = OSSL_PARAM_locate(params, OSSL_PKEY_PARAM_PRIV_KEY);
    if (scalar == NULL) {
        return __real_EVP_PKEY_fromdata(ctx, key, selection, params);
    }
    taint_mark_public(scalar->data, scalar->data_size);
    const int result = __real_EVP_PKEY_fromdata(ctx, key, selection, params);
    mark_secret(scalar->data, scalar->data_size);
    return result;
}

int taint_unwrapped_fromdata(EVP_PKEY_CTX *ctx, EVP_PKEY **key, int selection, OSSL_PARAM *params) {
    return __real_EVP_PKEY_fromdata(ctx, key, selection, params);
}

/* ---- What is public though it comes from a secret ---- */

WRAP(void, hqc_declassify, void *value, size_t len) {
    taint_mark_public(value, len);
}

WRAP(hqc_status, hqc_decaps_key_public_key, const hqc_decaps_key *key, uint8_t *pk, size_t len) {
    const hqc_status status = __real_hqc_decaps_key_public_key(key, pk, len);
    taint_mark_public(pk, len);
    return status;
}

static bool comparison_allowed;

void taint_allow_one_comparison(void) {
    comparison_allowed = true;
}

WRAP(int, CRYPTO_memcmp, const void *a, const void *b, size_t len) {
    int difference = __real_CRYPTO_memcmp(a, b, len);
    if (comparison_allowed) {
        comparison_allowed = false;
        taint_mark_public(&difference, sizeof difference);
    }
    return difference;
}
