/*
 * OSSL_PARAM(3) has a provider ignore the names that it does not know, and callers rely on that.
 * So the module knows the names by which OpenSSL's own KEMs and curves are told what to produce.
 */
#include "unused_params.h"

#include "error.h"
#include "key_params.h"

#include <openssl/core_names.h>
#include <openssl/params.h>
#include <string.h>
#include <strings.h>

/* Those in quotes are younger than OpenSSL 3.0's headers. */
static const char *const never_ignored[] = {
    /* Key material, and the randomness of a key or an encapsulation. */
    OSSL_PKEY_PARAM_PRIV_KEY,
    OSSL_PKEY_PARAM_PUB_KEY,
    OSSL_PKEY_PARAM_ENCODED_PUBLIC_KEY,
    OSSL_PKEY_PARAM_EC_PUB_X,
    OSSL_PKEY_PARAM_EC_PUB_Y,
    PROV_PARAM_SEED,
    "dhkem-ikm",
    "ikme",
    /* Another construction, a derivation of the secret, or a curve given by its numbers. */
    OSSL_KEM_PARAM_OPERATION,
    OSSL_EXCHANGE_PARAM_KDF_TYPE,
    OSSL_ALG_PARAM_DIGEST,
    OSSL_PKEY_PARAM_EC_FIELD_TYPE,
};

static bool is_never_ignored(const char *name) {
    for (size_t i = 0; i < sizeof never_ignored / sizeof *never_ignored; i++) {
        if (strcmp(name, never_ignored[i]) == 0) {
            return true;
        }
    }
    return false;
}

static bool has_text(const OSSL_PARAM *param, const char *expected) {
    char buffer[32], *text = buffer;
    return OSSL_PARAM_get_utf8_string(param, &text, sizeof buffer) &&
           strcasecmp(text, expected) == 0;
}

static bool check_text(const prov_context *provider, const OSSL_PARAM *param, const char *actual) {
    return has_text(param, actual) ||
           PROV_FAIL(provider, PROV_BAD_PARAMETER, "%s must be %s", param->key, actual);
}

static bool check_number(const prov_context *provider, const OSSL_PARAM *param, size_t actual) {
    size_t number = 0;
    return (OSSL_PARAM_get_size_t(param, &number) && number == actual) ||
           PROV_FAIL(provider, PROV_BAD_PARAMETER, "%s must be %zu", param->key, actual);
}

/* A parameter may ask for what is so anyway, as libssl does with the group. */
static bool check_unused(const prov_context *provider, const prov_algorithm *algorithm,
                         const OSSL_PARAM *param) {
    const char *name = param->key;
    if (strcmp(name, OSSL_PKEY_PARAM_GROUP_NAME) == 0) {
        return (algorithm->curve == NULL && has_text(param, hqc_scheme_name(algorithm->scheme))) ||
               check_text(provider, param, algorithm->name);
    }
    if (strcmp(name, OSSL_PKEY_PARAM_BITS) == 0) {
        return check_number(provider, param, 8 * algorithm->public_key.total);
    }
    if (strcmp(name, OSSL_PKEY_PARAM_SECURITY_BITS) == 0) {
        return check_number(provider, param, algorithm->security_bits);
    }
    if (strcmp(name, PROV_PARAM_SECURITY_CATEGORY) == 0) {
        return check_number(provider, param, algorithm->security_category);
    }
    if (strcmp(name, OSSL_PKEY_PARAM_EC_POINT_CONVERSION_FORMAT) == 0) {
        return check_text(provider, param, OSSL_PKEY_EC_POINT_CONVERSION_FORMAT_UNCOMPRESSED);
    }
    if (strcmp(name, OSSL_PKEY_PARAM_PROPERTIES) == 0) {
        return has_text(param, "") || check_text(provider, param, PROV_PROPERTIES);
    }
    return !is_never_ignored(name) ||
           PROV_FAIL(provider, PROV_BAD_PARAMETER, "%s is not supported here", name);
}

bool prov_check_unused_params(const prov_context *provider, const prov_algorithm *algorithm,
                              const OSSL_PARAM params[], const OSSL_PARAM used[]) {
    for (const OSSL_PARAM *param = params; param != NULL && param->key != NULL; param++) {
        if (OSSL_PARAM_locate_const(used, param->key) == NULL &&
            !check_unused(provider, algorithm, param)) {
            return false;
        }
    }
    return true;
}
