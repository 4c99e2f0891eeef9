/* Reporting to OpenSSL's error queue. */
#ifndef HQC_PROVIDER_ERROR_H
#define HQC_PROVIDER_ERROR_H

#include "provider.h"

/* The numbers are part of the error codes that applications see: add new ones at the end. */
typedef enum prov_reason {
    PROV_OUT_OF_MEMORY = 1,
    PROV_BAD_PARAMETER,
    PROV_WRONG_LENGTH,
    PROV_BUFFER_TOO_SMALL,
    PROV_INVALID_KEY,
    PROV_MISSING_KEY,
    PROV_KEY_ALREADY_SET,
    PROV_NO_RANDOMNESS,
    PROV_CLASSICAL_FAILURE,
    PROV_HQC_FAILURE,
    PROV_BAD_KEY_FILE,
    PROV_UNSUPPORTED_FORM,
    PROV_WRITE_FAILED,
} prov_reason;

extern const OSSL_ITEM prov_reason_strings[];

#if defined(__GNUC__)
__attribute__((format(printf, 6, 7)))
#endif
void prov_raise(const prov_context *provider, const char *file, int line, const char *function,
                prov_reason reason, const char *format, ...);

/* PROV_FAIL(provider, reason, format, ...) queues an error and is false. */
#define PROV_FAIL(provider, ...)                                                                   \
    (prov_raise(provider, __FILE__, __LINE__, __func__, __VA_ARGS__), false)

/* Checks that queue an error when they fail. */
bool prov_check_status(const prov_context *provider, hqc_status status);
bool prov_check_length(const prov_context *provider, const char *what, size_t len, size_t expected);

/* OPENSSL_malloc and OPENSSL_zalloc, likewise. */
void *prov_allocate(const prov_context *provider, size_t bytes);
void *prov_allocate_zeroed(const prov_context *provider, size_t bytes);

#endif
