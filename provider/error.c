#include "error.h"

#include <openssl/crypto.h>
#include <string.h>

const OSSL_ITEM prov_reason_strings[] = {
    {PROV_OUT_OF_MEMORY, "out of memory"},
    {PROV_BAD_PARAMETER, "bad parameter"},
    {PROV_WRONG_LENGTH, "wrong length"},
    {PROV_BUFFER_TOO_SMALL, "output buffer too small"},
    {PROV_INVALID_KEY, "invalid key"},
    {PROV_MISSING_KEY, "missing key"},
    {PROV_KEY_ALREADY_SET, "key already set"},
    {PROV_NO_RANDOMNESS, "no randomness"},
    {PROV_CLASSICAL_FAILURE, "classical key exchange failed"},
    {PROV_HQC_FAILURE, "HQC failed"},
    {PROV_BAD_KEY_FILE, "bad key file"},
    {PROV_UNSUPPORTED_FORM, "unsupported form of key"},
    {PROV_WRITE_FAILED, "write failed"},
    {0, NULL},
};

void prov_raise(const prov_context *provider, const char *file, int line, const char *function,
                prov_reason reason, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    provider->new_error(provider->handle);
    provider->set_error_debug(provider->handle, file, line, function);
    provider->vset_error(provider->handle, reason, format, arguments);
    va_end(arguments);
}

bool prov_check_status(const prov_context *provider, hqc_status status) {
    const prov_reason reason = status == HQC_ERROR_PUBLIC_KEY ? PROV_INVALID_KEY : PROV_HQC_FAILURE;
    return status == HQC_OK || PROV_FAIL(provider, reason, "%s", hqc_status_string(status));
}

bool prov_check_length(const prov_context *provider, const char *what, size_t len,
                       size_t expected) {
    return len == expected || PROV_FAIL(provider, PROV_WRONG_LENGTH,
                                        "the %s has %zu bytes, not %zu", what, len, expected);
}

void *prov_allocate(const prov_context *provider, size_t bytes) {
    void *memory = OPENSSL_malloc(bytes);
    if (memory == NULL) {
        (void)PROV_FAIL(provider, PROV_OUT_OF_MEMORY, "%zu bytes", bytes);
    }
    return memory;
}

void *prov_allocate_zeroed(const prov_context *provider, size_t bytes) {
    void *memory = prov_allocate(provider, bytes);
    return memory != NULL ? memset(memory, 0, bytes) : NULL;
}
