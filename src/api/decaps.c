/* Decapsulation, as the public API offers it. Every form is a batch. */
#include "api/keys.h"

typedef struct decaps_request {
    uint8_t (*ss)[32];
    const uint8_t *const *cts;
    size_t count;
    const uint8_t *key; /* null to expand the seed */
    const uint8_t *seed;
} decaps_request;

static hqc_status decaps(const hqc_scheme *scheme, const void *arguments, hqc_scratch scratch) {
    const decaps_request *request = arguments;
    if (request->key == NULL) {
        hqc_kem_decaps_from_seed(scheme, request->ss, request->cts[0], request->seed, scratch);
        return HQC_OK;
    }
    hqc_kem_private key;
    hqc_read_private(scheme, &key, request->key);
    uint8_t ss[HQC_WINDOW][32];
    for (size_t first = 0; first < request->count; first += HQC_WINDOW) {
        const size_t count = hqc_min(request->count - first, HQC_WINDOW);
        for (size_t done = 0; done < count;) {
            const size_t group = hqc_min(count - done, scheme->backend->lanes);
            hqc_kem_decaps(scheme, ss + done, request->cts + first + done, group, &key, scratch);
            done += group;
        }
        memcpy(request->ss + first, ss, count * sizeof ss[0]);
    }
    return HQC_OK;
}

static hqc_status check_pointers(const decaps_request *request) {
    for (size_t i = 0; i < request->count; i++) {
        if (request->ss == NULL || request->cts == NULL || request->cts[i] == NULL) {
            return HQC_ERROR_NULL_POINTER;
        }
    }
    return HQC_OK;
}

/* Nothing that an item reads may lie in the secrets of an earlier window, or in the workspace. */
static hqc_status check_item_overlaps(const hqc_handle *handle, const decaps_request *request,
                                      size_t ct_len) {
    for (size_t i = 0; i < request->count; i++) {
        const hqc_range inputs[] = {
            {request->cts[i], ct_len}, {request->cts + i, sizeof *request->cts}, handle->key};
        const hqc_range earlier = {request->ss, hqc_window_start(i) * HQC_SHARED_SECRET_BYTES};
        if (hqc_overlaps_any(earlier, inputs, HQC_COUNT(inputs)) ||
            hqc_is_reserved(handle, inputs, HQC_COUNT(inputs))) {
            return HQC_ERROR_OVERLAP;
        }
    }
    return HQC_OK;
}

static hqc_status submit_decaps(const hqc_handle *handle, size_t ct_len,
                                const decaps_request *request) {
    hqc_status checks = HQC_FIRST_ERROR(
        request->key == NULL ? hqc_check_pointer(request->seed) : HQC_OK, check_pointers(request),
        hqc_check_length(ct_len, hqc_ciphertext_bytes(handle->scheme)));
    if (checks == HQC_OK) {
        checks = check_item_overlaps(handle, request, ct_len);
    }
    const hqc_buffers buffers = {
        .outputs = {{request->ss, request->count * HQC_SHARED_SECRET_BYTES}},
        .inputs = {{request->seed, HQC_SEED_BYTES}}};
    return hqc_submit(handle, checks, &buffers, decaps, request);
}

hqc_status hqc_decaps(const hqc_scheme *scheme, uint8_t ss[32], const uint8_t *ct, size_t ct_len,
                      const uint8_t seed[32]) {
    const hqc_handle handle = hqc_open_scheme(scheme);
    return submit_decaps(&handle, ct_len,
                         &(decaps_request){(uint8_t(*)[32])ss, &ct, 1, NULL, seed});
}

hqc_status hqc_decaps_batch(const hqc_decaps_key *key, uint8_t (*ss)[32], const uint8_t *const *cts,
                            size_t ct_len, size_t count) {
    const hqc_handle handle = hqc_open_decaps_key(key);
    return submit_decaps(&handle, ct_len,
                         &(decaps_request){ss, cts, count, handle.key.start, NULL});
}

hqc_status hqc_decaps_prepared(const hqc_decaps_key *key, uint8_t ss[32], const uint8_t *ct,
                               size_t ct_len) {
    return hqc_decaps_batch(key, (uint8_t(*)[32])ss, &ct, ct_len, 1);
}
