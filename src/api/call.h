/* The course of a public call once its arguments are checked: it runs, or it fails cleanly. */
#ifndef HQC_API_CALL_H
#define HQC_API_CALL_H

#include "api/handle.h"
#include "common/secrets/run.h"

#include <hqc/pke.h>

/* Where a call's arguments lie. Its operation reads every input before it writes over any. */
typedef struct hqc_buffers {
    hqc_range outputs[2]; /* cleared after an error */
    hqc_range storage;    /* an output that an error leaves untouched */
    hqc_range inputs[3];
} hqc_buffers;

/* Runs the operation unless the handle, `checks` or an overlap forbids it, and ends the call. */
hqc_status hqc_submit(const hqc_handle *handle, hqc_status checks, const hqc_buffers *buffers,
                      hqc_operation *operation, const void *request);

/* hqc_run in the handle's memory, unless another call is at work there. */
hqc_status hqc_run_in(const hqc_handle *handle, hqc_operation *operation, const void *request);

/*
 * The last step of every call. It clears the registers. If an output lies in the prepared key, it
 * wipes the rest of that, which would give wrong secrets.
 */
hqc_status hqc_end_call(const hqc_handle *handle, hqc_status status, const hqc_range *outputs,
                        size_t output_count);

/* hqc_public_key_check, for a scheme that is not bound. */
hqc_status hqc_check_public_key(const hqc_scheme *scheme, const uint8_t *pk, size_t pk_len);

static inline hqc_range hqc_pk_range(const hqc_scheme *scheme, const uint8_t *pk, size_t len) {
    return hqc_stated_range(pk, len, hqc_public_key_bytes(scheme), HQC_MAX_PUBLIC_KEY_BYTES);
}

#endif
