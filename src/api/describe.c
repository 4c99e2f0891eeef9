/* The public functions that only describe: names, sizes and messages. */
#include <hqc/pke.h>

#include "api/handle.h"

const char *hqc_version(void) {
    return HQC_VERSION;
}

const char *hqc_status_string(hqc_status status) {
    switch (status) {
    case HQC_OK:
        return "success";
    case HQC_ERROR_NULL_POINTER:
        return "a required pointer is null";
    case HQC_ERROR_LENGTH:
        return "a buffer has the wrong length for this parameter set";
    case HQC_ERROR_PUBLIC_KEY:
        return "invalid public key: a padding bit is set";
    case HQC_ERROR_RANDOMNESS:
        return "the operating system gave no random bytes";
    case HQC_ERROR_WIPED_KEY:
        return "the prepared key has been wiped or overwritten";
    case HQC_ERROR_OVERLAP:
        return "an output or the workspace overlaps a buffer that the call needs";
    case HQC_ERROR_BUSY:
        return "another call is using this binding and its workspace";
    }
    return "unknown status";
}

const char *hqc_scheme_name(const hqc_scheme *scheme) {
    scheme = hqc_plain_scheme(scheme);
    return scheme != NULL ? scheme->params->name : NULL;
}

const char *hqc_scheme_backend(const hqc_scheme *scheme) {
    scheme = hqc_plain_scheme(scheme);
    return scheme != NULL ? scheme->backend->name : NULL;
}

size_t hqc_public_key_bytes(const hqc_scheme *scheme) {
    scheme = hqc_plain_scheme(scheme);
    return scheme != NULL ? hqc_pk_bytes(scheme->params) : 0;
}

size_t hqc_ciphertext_bytes(const hqc_scheme *scheme) {
    scheme = hqc_plain_scheme(scheme);
    return scheme != NULL ? hqc_ct_bytes(scheme->params) : 0;
}

size_t hqc_coins_bytes(const hqc_scheme *scheme) {
    scheme = hqc_plain_scheme(scheme);
    return scheme != NULL ? scheme->params->code.k + HQC_SALT_BYTES : 0;
}

size_t hqc_pke_message_bytes(const hqc_scheme *scheme) {
    scheme = hqc_plain_scheme(scheme);
    return scheme != NULL ? scheme->params->code.k : 0;
}

size_t hqc_pke_ciphertext_bytes(const hqc_scheme *scheme) {
    scheme = hqc_plain_scheme(scheme);
    return scheme != NULL ? hqc_uv_bytes(scheme->params) : 0;
}
