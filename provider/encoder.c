/*
 * The encoders of provider-encoder(7). A form that a key lacks has one too, which says why it
 * refuses: with none, OpenSSL would blame a missing provider.
 */
#include "error.h"
#include "key_writer.h"
#include "stack.h"

#include <openssl/core_names.h>
#include <openssl/crypto.h>
#include <openssl/params.h>

typedef enum form { AS_PEM, AS_ENCRYPTED_PEM, AS_DER, AS_LISTING } form;

typedef struct encoding {
    const prov_context *provider;
    bool has_cipher;
} encoding;

static void *new_encoding(void *provctx) {
    encoding *request = prov_allocate_zeroed(provctx, sizeof *request);
    if (request != NULL) {
        request->provider = provctx;
    }
    return request;
}

static void free_encoding(void *ctx) {
    OPENSSL_free(ctx);
}

/*
 * The refusal waits until the key is to be written, so that a caller who overlooks a failure here
 * gets no plaintext. A null or empty name takes the request back.
 */
static int note_cipher(void *ctx, const OSSL_PARAM params[]) {
    encoding *request = ctx;
    const OSSL_PARAM *cipher = OSSL_PARAM_locate_const(params, OSSL_ENCODER_PARAM_CIPHER);
    if (cipher != NULL) {
        const char *name = NULL;
        request->has_cipher =
            cipher->data != NULL &&
            !(OSSL_PARAM_get_utf8_string_ptr(cipher, &name) && (name == NULL || name[0] == '\0'));
    }
    return 1;
}

static const OSSL_PARAM *encoding_params(void *provctx) {
    static const OSSL_PARAM params[] = {OSSL_PARAM_utf8_string(OSSL_ENCODER_PARAM_CIPHER, NULL, 0),
                                        OSSL_PARAM_END};
    (void)provctx;
    return params;
}

static bool check_form(const encoding *request, const prov_algorithm *algorithm, form wanted) {
    const prov_context *provider = request->provider;
    if (algorithm->curve != NULL && wanted != AS_LISTING) {
        return PROV_FAIL(provider, PROV_UNSUPPORTED_FORM,
                         "%s is a hybrid for TLS, and its keys have no file format",
                         algorithm->name);
    }
    if (request->has_cipher || wanted == AS_ENCRYPTED_PEM) {
        return PROV_FAIL(provider, PROV_UNSUPPORTED_FORM,
                         "HQC key files have no encrypted form, so the key was not written");
    }
    return wanted != AS_DER ||
           PROV_FAIL(provider, PROV_UNSUPPORTED_FORM,
                     "HQC has no object identifier, so no DER, PKCS#8 or X.509 form; use PEM");
}

static int encode(const encoding *request, OSSL_CORE_BIO *out, const prov_key *key, int selection,
                  form wanted) {
    if (key == NULL || !key->has_public) {
        return PROV_FAIL(request->provider, PROV_MISSING_KEY, "nothing to write");
    }
    if (!check_form(request, key->algorithm, wanted)) {
        return 0;
    }
    const bool with_private = prov_selects_private(selection) && prov_key_has_private(key);
    if (wanted == AS_PEM && prov_selects_private(selection) && !with_private) {
        return PROV_FAIL(request->provider, PROV_MISSING_KEY, "there is no private key to write");
    }
    const bool ok = wanted == AS_PEM ? prov_write_pem(out, key, with_private)
                                     : prov_write_listing(out, key, with_private);
    prov_wipe_stack_below();
    return ok;
}

static int takes_private(void *provctx, int selection) {
    (void)provctx;
    return prov_selects_private(selection);
}

static int takes_public(void *provctx, int selection) {
    (void)provctx;
    return prov_selects_public_only(selection);
}

static int takes_either(void *provctx, int selection) {
    return takes_private(provctx, selection) || takes_public(provctx, selection);
}

/* One encoder serves every algorithm, since the key knows its own. */
#define ENCODER(name, wanted, takes)                                                               \
    static int encode_##name(void *ctx, OSSL_CORE_BIO *out, const void *key,                       \
                             const OSSL_PARAM abstract[], int selection,                           \
                             OSSL_PASSPHRASE_CALLBACK *ask, void *ask_argument) {                  \
        (void)abstract;                                                                            \
        (void)ask;                                                                                 \
        (void)ask_argument;                                                                        \
        return encode(ctx, out, key, selection, wanted);                                           \
    }                                                                                              \
    static const OSSL_DISPATCH encoder_##name[] = {                                                \
        PROV_FUNCTION(ENCODER_NEWCTX, new_encoding),                                               \
        PROV_FUNCTION(ENCODER_FREECTX, free_encoding),                                             \
        PROV_FUNCTION(ENCODER_SET_CTX_PARAMS, note_cipher),                                        \
        PROV_FUNCTION(ENCODER_SETTABLE_CTX_PARAMS, encoding_params),                               \
        PROV_FUNCTION(ENCODER_DOES_SELECTION, takes),                                              \
        PROV_FUNCTION(ENCODER_ENCODE, encode_##name),                                              \
        {0, NULL},                                                                                 \
    };

ENCODER(private_der, AS_DER, takes_private)
ENCODER(public_der, AS_DER, takes_public)
ENCODER(listing, AS_LISTING, takes_either)
ENCODER(encrypted_pem, AS_ENCRYPTED_PEM, takes_private)
ENCODER(either_pem, AS_PEM, takes_either)
ENCODER(private_pem, AS_PEM, takes_private)
ENCODER(public_pem, AS_PEM, takes_public)

#define ENCODER_ROW(names, name, properties)                                                       \
    {names, PROV_PROPERTIES "," properties, encoder_##name, NULL},

/*
 * PEM_write_bio_PrivateKey and PEM_write_bio_PUBKEY ask for the X.509 structures by name, whatever
 * the key. A caller who names none gets the last row that fits.
 */
#define ENCODER_ROWS(name, names, ...)                                                             \
    ENCODER_ROW(names, private_der, "output=der,structure=EncryptedPrivateKeyInfo")                \
    ENCODER_ROW(names, private_der, "output=der,structure=PrivateKeyInfo")                         \
    ENCODER_ROW(names, public_der, "output=der,structure=SubjectPublicKeyInfo")                    \
    ENCODER_ROW(names, listing, "output=text")                                                     \
    ENCODER_ROW(names, encrypted_pem, "output=pem,structure=EncryptedPrivateKeyInfo")              \
    ENCODER_ROW(names, either_pem, "output=pem,structure=type-specific")                           \
    ENCODER_ROW(names, private_pem, "output=pem,structure=PrivateKeyInfo")                         \
    ENCODER_ROW(names, public_pem, "output=pem,structure=SubjectPublicKeyInfo")

const OSSL_ALGORITHM prov_encoder_algorithms[] = {
    PROV_ALGORITHMS(ENCODER_ROWS){NULL, NULL, NULL, NULL},
};
