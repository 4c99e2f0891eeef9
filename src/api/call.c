#include "api/call.h"

#include "common/secrets/registers.h"

#include <stdatomic.h>

static hqc_status check_overlaps(const hqc_handle *handle, const hqc_buffers *buffers) {
    const hqc_range written[] = {buffers->outputs[0], buffers->outputs[1], buffers->storage};
    const bool overlap = hqc_overlap(written[0], written[1]) ||
                         hqc_overlaps_any(written[2], written, 2) ||
                         hqc_is_reserved(handle, written, HQC_COUNT(written)) ||
                         hqc_is_reserved(handle, buffers->inputs, HQC_COUNT(buffers->inputs));
    return overlap ? HQC_ERROR_OVERLAP : HQC_OK;
}

/* Zeroes the bytes of `range` that lie in none of the `spared`. */
static void wipe_around(hqc_range range, const hqc_range *spared, size_t spared_count) {
    uint8_t *bytes = hqc_writable(range);
    if (!hqc_overlaps_any(range, spared, spared_count)) {
        hqc_wipe(bytes, range.len);
        return;
    }
    for (size_t i = 0; i < range.len; i++) {
        if (!hqc_overlaps_any((hqc_range){bytes + i, 1}, spared, spared_count)) {
            hqc_wipe(bytes + i, 1);
        }
    }
}

hqc_status hqc_submit(const hqc_handle *handle, hqc_status checks, const hqc_buffers *buffers,
                      hqc_operation *operation, const void *request) {
    hqc_status status = HQC_FIRST_ERROR(handle->status, checks, check_overlaps(handle, buffers));
    if (status == HQC_OK) {
        status = hqc_run_in(handle, operation, request);
    }
    for (size_t i = 0; status != HQC_OK && i < HQC_COUNT(buffers->outputs); i++) {
        wipe_around(buffers->outputs[i], &buffers->storage, 1);
    }
    return hqc_end_call(handle, status, buffers->outputs, HQC_COUNT(buffers->outputs));
}

hqc_status hqc_run_in(const hqc_handle *handle, hqc_operation *operation, const void *request) {
    /* The public header is C++ too, so it cannot declare this word atomic. */
    _Static_assert(sizeof(atomic_int) == sizeof(int), "the busy mark is an int");
    atomic_int *busy = (void *)hqc_writable(handle->busy);
    if (busy != NULL && atomic_exchange_explicit(busy, 1, memory_order_acquire) != 0) {
        return HQC_ERROR_BUSY;
    }
    const hqc_status status =
        hqc_run(handle->scheme, hqc_writable(handle->arena), operation, request);
    if (busy != NULL) {
        atomic_store_explicit(busy, 0, memory_order_release);
    }
    return status;
}

hqc_status hqc_end_call(const hqc_handle *handle, hqc_status status, const hqc_range *outputs,
                        size_t output_count) {
    if (hqc_overlaps_any(handle->key, outputs, output_count)) {
        wipe_around(handle->key, outputs, output_count);
    }
    return hqc_clear_registers(status);
}
