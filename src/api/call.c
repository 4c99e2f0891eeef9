#include "api/call.h"

#include "common/secrets/registers.h"

static hqc_status check_overlaps(const hqc_handle *handle, const hqc_buffers *buffers) {
    const hqc_range written[] = {buffers->outputs[0], buffers->outputs[1], buffers->storage,
                                 handle->arena};
    for (size_t i = 1; i < HQC_COUNT(written); i++) {
        if (hqc_overlaps_any(written[i], written, i)) {
            return HQC_ERROR_OVERLAP;
        }
    }
    return hqc_overlaps_any(handle->arena, buffers->inputs, HQC_COUNT(buffers->inputs))
               ? HQC_ERROR_OVERLAP
               : HQC_OK;
}

hqc_status hqc_submit(const hqc_handle *handle, hqc_status checks, const hqc_buffers *buffers,
                      hqc_operation *operation, const void *request) {
    hqc_status status = HQC_FIRST_ERROR(handle->status, checks, check_overlaps(handle, buffers));
    if (status == HQC_OK) {
        status = hqc_run(handle->scheme, hqc_writable(handle->arena), operation, request);
    }
    return hqc_end_call(handle, status, buffers->outputs, HQC_COUNT(buffers->outputs));
}

static void wipe_around(hqc_range key, const hqc_range *outputs, size_t output_count) {
    volatile uint8_t *bytes = hqc_writable(key);
    for (size_t i = 0; i < key.len; i++) {
        if (!hqc_overlaps_any((hqc_range){hqc_writable(key) + i, 1}, outputs, output_count)) {
            bytes[i] = 0;
        }
    }
}

hqc_status hqc_end_call(const hqc_handle *handle, hqc_status status, const hqc_range *outputs,
                        size_t output_count) {
    for (size_t i = 0; status != HQC_OK && i < output_count; i++) {
        hqc_wipe(hqc_writable(outputs[i]), outputs[i].len);
    }
    if (hqc_overlaps_any(handle->key, outputs, output_count)) {
        wipe_around(handle->key, outputs, output_count);
    }
    return hqc_clear_registers(status);
}
