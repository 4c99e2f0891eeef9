/*
 * The decoders of provider-decoder(7), for the PEM files that `hqc` writes.
 *
 * OpenSSL's file loader, and so the openssl command, takes another provider's key only at the end
 * of a chain from PEM through DER. These files hold no DER, and OpenSSL's decoders are not
 * constant-time. So the first link reads the key and keeps it for its thread, and only a token
 * goes down the chain:
 *
 *   PEM to PEM    Reads the block. OpenSSL runs such a decoder before every PEM to DER one, in
 *                 whatever order the providers were loaded, so none of those sees the secret.
 *   PEM to DER    Passes the token on.
 *   DER to a key  Gives the key for the token. No file can stand in for it: there is then no key.
 *
 * None names a structure, since OpenSSL compares the caller's with the first one that it meets
 * only. A decoder that has nothing to give returns 1, and the next one gets its turn.
 */
#include "block.h"
#include "error.h"
#include "key.h"
#include "key_params.h"
#include "params.h"
#include "stack.h"

#include <openssl/core_names.h>
#include <openssl/core_object.h>
#include <string.h>

static const uint8_t token[] = "an HQC key";

/* Where a decoder's result goes. */
typedef struct receiver {
    OSSL_CALLBACK *callback;
    void *argument;
} receiver;

static void *share_provider(void *provctx) {
    return provctx;
}

static void free_nothing(void *ctx) {
    (void)ctx;
}

/* As with OpenSSL's own keys, a selection of 0 takes either half. */
static bool is_wanted(object_kind kind, int selection) {
    return (kind == PRIVATE_KEY || kind == PUBLIC_KEY) &&
           (selection == 0 || (kind == PRIVATE_KEY ? prov_selects_private(selection)
                                                   : prov_selects_public_only(selection)));
}

/* `type` may be NULL. */
static int hand_on_key(receiver next, const char *type, OSSL_PARAM contents) {
    int a_key = OSSL_OBJECT_PKEY;
    const OSSL_PARAM params[] = {
        OSSL_PARAM_construct_int(OSSL_OBJECT_PARAM_TYPE, &a_key),
        contents,
        type != NULL ? prov_string_param(OSSL_OBJECT_PARAM_DATA_TYPE, type)
                     : OSSL_PARAM_construct_end(),
        OSSL_PARAM_END,
    };
    return next.callback(params, next.argument);
}

static int hand_on_token(receiver next, const char *type) {
    return hand_on_key(next, type, prov_bytes_param(OSSL_OBJECT_PARAM_DATA, token, sizeof token));
}

static prov_key *key_in_transit(prov_context *provider) {
    return CRYPTO_THREAD_get_local(&provider->key_in_transit);
}

static bool is_token(const prov_context *provider, OSSL_CORE_BIO *in) {
    uint8_t bytes[sizeof token];
    size_t len = 0;
    return provider->bio_read(in, bytes, sizeof bytes, &len) == 1 && len == sizeof token &&
           memcmp(bytes, token, len) == 0;
}

static const prov_algorithm *algorithm_of(const prov_context *provider, const hqc_scheme *scheme) {
    for (size_t i = 0; i < PROV_ALGORITHM_COUNT; i++) {
        const prov_algorithm *algorithm = &provider->algorithms[i];
        if (algorithm->curve == NULL &&
            strcmp(hqc_scheme_name(algorithm->scheme), hqc_scheme_name(scheme)) == 0) {
            return algorithm;
        }
    }
    return NULL;
}

static bool read_payload(const prov_block *block, object_type type, payload *data) {
    text cursor = text_open(block->text, block->len);
    pem_label label;
    problem why = {0};
    return (pem_find_block(&cursor, &label) && pem_read_body(&cursor, type, data, &why)) ||
           PROV_FAIL(block->provider, PROV_BAD_KEY_FILE, "in the block \"%s\": %s", label.name,
                     why.text);
}

static bool fill_from_block(prov_key *key, const prov_block *block, object_type type) {
    payload *data = prov_allocate(key->provider, sizeof *data);
    const bool ok = data != NULL && read_payload(block, type, data) &&
                    (type.kind == PRIVATE_KEY
                         ? prov_key_set_private(key, data->bytes, data->len, NULL, 0)
                         : prov_key_set_public(key, data->bytes, data->len, PROV_USED_AGAIN));
    OPENSSL_clear_free(data, sizeof *data);
    return ok;
}

static bool send_down_the_chain(prov_context *provider, prov_key *key, receiver next) {
    if (CRYPTO_THREAD_set_local(&provider->key_in_transit, key) != 1) {
        return PROV_FAIL(provider, PROV_OUT_OF_MEMORY, "no storage for this thread");
    }
    const bool ok = hand_on_token(next, NULL);
    CRYPTO_THREAD_set_local(&provider->key_in_transit, NULL);
    return ok;
}

static bool decode_own_block(prov_context *provider, const prov_block *block, object_type type,
                             int selection, receiver next) {
    const prov_algorithm *algorithm = algorithm_of(provider, type.scheme);
    if (algorithm == NULL || !is_wanted(type.kind, selection)) {
        /* An empty result tells OpenSSL that the block is dealt with. */
        const OSSL_PARAM nothing[] = {OSSL_PARAM_END};
        next.callback(nothing, next.argument);
        return true;
    }
    prov_key *key = prov_key_new(provider, algorithm);
    const bool ok = key != NULL && fill_from_block(key, block, type) &&
                    send_down_the_chain(provider, key, next);
    prov_key_release(key);
    return ok;
}

/* OpenSSL rewinds the input for the next decoder. Where it cannot, that one gets our copy. */
static bool leave_to_others(prov_block *block, receiver next) {
    if (prov_block_can_rewind(block)) {
        return true;
    }
    if (!prov_block_read_rest(block)) {
        return false;
    }
    const OSSL_PARAM params[] = {prov_bytes_param(OSSL_OBJECT_PARAM_DATA, block->text, block->len),
                                 OSSL_PARAM_END};
    return next.callback(params, next.argument);
}

static bool decode_block(prov_context *provider, prov_block *block, int selection, receiver next) {
    pem_label label;
    object_type type;
    problem foreign = {0};
    if (!prov_block_find(block, &label)) {
        return !block->out_of_memory;
    }
    if (!pem_label_type(&label, &type, &foreign)) {
        return leave_to_others(block, next);
    }
    return prov_block_read_rest(block) && decode_own_block(provider, block, type, selection, next);
}

static int pem_to_pem(prov_context *provider, OSSL_CORE_BIO *in, int selection, receiver next) {
    /* The file loader starts a second chain, on the token. */
    if (key_in_transit(provider) != NULL) {
        return !is_token(provider, in) || hand_on_token(next, NULL);
    }
    prov_block block = prov_block_open(provider, in);
    const bool ok = decode_block(provider, &block, selection, next);
    prov_block_close(&block);
    prov_wipe_stack_below();
    return ok;
}

static int pem_to_der(prov_context *provider, OSSL_CORE_BIO *in, receiver next) {
    const prov_key *key = key_in_transit(provider);
    if (key != NULL) {
        return !is_token(provider, in) || hand_on_token(next, key->algorithm->name);
    }
    /* If this is the last to try a block, the search for a key goes on only if it has read some. */
    prov_block block = prov_block_open(provider, in);
    pem_label label;
    prov_block_find(&block, &label);
    prov_block_close(&block);
    return 1;
}

static int der_to_key(prov_context *provider, size_t index, OSSL_CORE_BIO *in, int selection,
                      receiver next) {
    prov_key *key = key_in_transit(provider);
    if (key == NULL || key->algorithm != &provider->algorithms[index] || !is_token(provider, in) ||
        !is_wanted(prov_key_has_private(key) ? PRIVATE_KEY : PUBLIC_KEY, selection)) {
        return 1;
    }
    prov_key_reference reference = {key};
    return hand_on_key(next, key->algorithm->name,
                       OSSL_PARAM_construct_octet_string(OSSL_OBJECT_PARAM_REFERENCE, &reference,
                                                         sizeof reference));
}

/* For a caller whose key management comes from another provider. */
static int export_object(void *ctx, const void *reference, size_t len, OSSL_CALLBACK *callback,
                         void *argument) {
    prov_key *key = prov_key_referred_to(reference, len);
    (void)ctx;
    return key != NULL && prov_key_export(key, OSSL_KEYMGMT_SELECT_ALL, callback, argument);
}

/* A decoder that evaluates `call`. No key here has a passphrase. */
#define DECODER(name, call)                                                                        \
    static int decode_##name(void *provider, OSSL_CORE_BIO *in, int selection,                     \
                             OSSL_CALLBACK *callback, void *argument,                              \
                             OSSL_PASSPHRASE_CALLBACK *ask, void *ask_argument) {                  \
        const receiver next = {callback, argument};                                                \
        (void)selection;                                                                           \
        (void)ask;                                                                                 \
        (void)ask_argument;                                                                        \
        return call;                                                                               \
    }                                                                                              \
    static const OSSL_DISPATCH decoder_##name[] = {                                                \
        PROV_FUNCTION(DECODER_NEWCTX, share_provider),                                             \
        PROV_FUNCTION(DECODER_FREECTX, free_nothing),                                              \
        PROV_FUNCTION(DECODER_DECODE, decode_##name),                                              \
        PROV_FUNCTION(DECODER_EXPORT_OBJECT, export_object),                                       \
        {0, NULL},                                                                                 \
    };
#define KEY_DECODER(name, ...)                                                                     \
    DECODER(name, der_to_key(provider, PROV_INDEX_##name, in, selection, next))

DECODER(to_pem, pem_to_pem(provider, in, selection, next))
DECODER(to_der, pem_to_der(provider, in, next))
PROV_SETS(KEY_DECODER)

#define KEY_DECODER_ROW(name, names, ...)                                                          \
    {names, PROV_PROPERTIES ",input=der", decoder_##name, NULL},
const OSSL_ALGORITHM prov_decoder_algorithms[] = {
    {"PEM", PROV_PROPERTIES ",input=pem", decoder_to_pem, NULL},
    {"DER", PROV_PROPERTIES ",input=pem", decoder_to_der, NULL},
    PROV_SETS(KEY_DECODER_ROW){NULL, NULL, NULL, NULL},
};
