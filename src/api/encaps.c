/* Encapsulation, as the public API offers it. */
#include "api/encaps.h"

#include "api/keys.h"
#include "common/machine/random.h"

static void fail_item(const hqc_encaps_request *request, size_t index, hqc_status status) {
    hqc_wipe(request->cts[index], request->ct_len);
    hqc_wipe(request->ss[index], HQC_SHARED_SECRET_BYTES);
    request->statuses[index] = status;
}

static hqc_status check_item(const hqc_scheme *scheme, const hqc_encaps_request *request,
                             size_t index) {
    return HQC_FIRST_ERROR(
        hqc_check_pointer(request->cts[index]),
        request->derandomised ? hqc_check_pointer(request->coins[index]) : HQC_OK,
        request->pks != NULL ? hqc_check_public_key(scheme, request->pks[index], request->pk_len)
                             : HQC_OK);
}

/* Items that have passed their checks, and wait to run side by side. */
typedef struct group {
    size_t indices[HQC_MAX_LANES];
    size_t count;
    bool in_place; /* its one item writes over its own inputs */
} group;

static void load_recipients(const hqc_scheme *scheme, hqc_kem_public *keys,
                            const hqc_encaps_request *request, const group *waiting,
                            const hqc_encaps_item *items, hqc_scratch scratch) {
    if (request->pks == NULL) {
        hqc_read_public(scheme, keys, request->prepared.start);
        return;
    }
    /* A group's h would not fit the arena. Each is public, and waits where its u will go. */
    uint8_t *h[HQC_MAX_LANES];
    const uint8_t *pks[HQC_MAX_LANES];
    for (size_t i = 0; i < waiting->count; i++) {
        h[i] = items[i].ct;
        pks[i] = request->pks[waiting->indices[i]];
    }
    hqc_kem_load_public(scheme, keys, h, pks, waiting->count, scratch);
}

static void encaps_group(const hqc_scheme *scheme, const hqc_encaps_request *request,
                         const group *waiting, hqc_scratch scratch) {
    const size_t count = waiting->count, coins_len = hqc_coins_bytes(scheme);
    uint8_t *drawn = hqc_scratch_take(&scratch, count * coins_len);
    if (!request->derandomised && hqc_random(drawn, count * coins_len) != HQC_OK) {
        for (size_t i = 0; i < count; i++) {
            fail_item(request, waiting->indices[i], HQC_ERROR_RANDOMNESS);
        }
        return;
    }

    uint8_t *const first_ct = request->cts[waiting->indices[0]];
    uint8_t *staged = waiting->in_place ? hqc_scratch_take(&scratch, request->ct_len) : NULL;
    hqc_encaps_item items[HQC_MAX_LANES];
    for (size_t i = 0; i < count; i++) {
        const size_t index = waiting->indices[i];
        items[i] = (hqc_encaps_item){
            staged != NULL ? staged : request->cts[index], request->ss[index],
            request->derandomised ? request->coins[index] : drawn + i * coins_len};
    }
    hqc_kem_public *keys = hqc_scratch_take(&scratch, count * sizeof *keys);
    load_recipients(scheme, keys, request, waiting, items, scratch);
    hqc_kem_encaps(scheme, items, keys, count, scratch);
    if (staged != NULL) {
        memcpy(first_ct, staged, request->ct_len);
    }
    for (size_t i = 0; i < count; i++) {
        request->statuses[waiting->indices[i]] = HQC_OK;
    }
}

static void flush(const hqc_scheme *scheme, const hqc_encaps_request *request, group *waiting,
                  hqc_scratch scratch) {
    if (waiting->count > 0) {
        encaps_group(scheme, request, waiting, scratch);
    }
    waiting->count = 0;
}

static bool disturbs(const hqc_encaps_request *request, size_t index, const group *waiting) {
    for (size_t i = 0; i < waiting->count; i++) {
        if (hqc_encaps_overwrites(request, index, waiting->indices[i])) {
            return true;
        }
    }
    return false;
}

/* Fails only as a whole. The items' own fates are in the statuses. */
static hqc_status encaps(const hqc_scheme *scheme, const void *arguments, hqc_scratch scratch) {
    const hqc_encaps_request *request = arguments;
    if (hqc_encaps_items_overlap(request, scratch)) {
        return HQC_ERROR_OVERLAP;
    }
    group waiting = {.count = 0};
    for (size_t index = 0; index < request->count; index++) {
        const bool in_place = hqc_encaps_overwrites(request, index, index);
        if (in_place || disturbs(request, index, &waiting)) {
            flush(scheme, request, &waiting, scratch);
        }
        const hqc_status status = check_item(scheme, request, index);
        if (status != HQC_OK) {
            fail_item(request, index, status);
            continue;
        }
        waiting.indices[waiting.count++] = index;
        waiting.in_place = in_place;
        if (in_place || waiting.count == scheme->backend->lanes) {
            flush(scheme, request, &waiting, scratch);
        }
    }
    flush(scheme, request, &waiting, scratch);
    return HQC_OK;
}

static hqc_status check_call(const hqc_handle *handle, const hqc_encaps_request *request) {
    const hqc_scheme *scheme = handle->scheme;
    const bool has_pks = request->prepared.start == NULL;
    const bool lacks_array = request->cts == NULL || request->ss == NULL ||
                             request->statuses == NULL || (has_pks && request->pks == NULL) ||
                             (request->derandomised && request->coins == NULL);
    const hqc_status status = HQC_FIRST_ERROR(
        handle->status, lacks_array && request->count > 0 ? HQC_ERROR_NULL_POINTER : HQC_OK,
        hqc_check_length(request->ct_len, hqc_ciphertext_bytes(scheme)),
        has_pks ? hqc_check_length(request->pk_len, hqc_public_key_bytes(scheme)) : HQC_OK,
        request->derandomised ? hqc_check_length(request->coins_len, hqc_coins_bytes(scheme))
                              : HQC_OK);
    return status == HQC_OK && hqc_encaps_arrays_overlap(request, handle->arena) ? HQC_ERROR_OVERLAP
                                                                                 : status;
}

static hqc_range ct_range(const hqc_scheme *scheme, const uint8_t *ct, size_t len) {
    return hqc_stated_range(ct, len, hqc_ciphertext_bytes(scheme), HQC_MAX_CIPHERTEXT_BYTES);
}

/* Ciphertexts go first, and spare the rest of their own array: a half-cleared pointer is wild. */
static void fail_call(const hqc_scheme *scheme, const hqc_encaps_request *request,
                      hqc_status status) {
    for (size_t i = 0; request->cts != NULL && i < request->count; i++) {
        const hqc_range ct = ct_range(scheme, request->cts[i], request->ct_len);
        const hqc_range later = {request->cts + i + 1, (request->count - i - 1) * sizeof(void *)};
        if (!hqc_overlap(ct, later)) {
            hqc_wipe(hqc_writable(ct), ct.len);
        }
    }
    hqc_wipe(request->ss, request->count * HQC_SHARED_SECRET_BYTES);
    for (size_t i = 0; request->statuses != NULL && i < request->count; i++) {
        request->statuses[i] = status;
    }
}

static hqc_status submit(const hqc_handle *handle, const hqc_encaps_request *request) {
    hqc_status status = check_call(handle, request);
    if (status == HQC_OK) {
        status = hqc_run(handle->scheme, hqc_writable(handle->arena), encaps, request);
    }
    if (status != HQC_OK) {
        fail_call(handle->scheme, request, status);
        return status;
    }
    return hqc_first_error(request->statuses, request->count);
}

static hqc_status submit_batch(const hqc_scheme *scheme, const hqc_encaps_request *request) {
    const hqc_handle handle = hqc_open_scheme(scheme);
    return hqc_end_call(&handle, submit(&handle, request), NULL, 0);
}

/* Completes a request that has its public key and coins with the outputs of one item. */
static hqc_status submit_one(hqc_handle handle, uint8_t *ct, size_t ct_len, uint8_t *ss,
                             hqc_encaps_request request) {
    hqc_status item_status;
    request.cts = &ct;
    request.ct_len = ct_len;
    request.ss = (uint8_t(*)[32])ss;
    request.statuses = &item_status;
    request.count = 1;
    request.prepared = handle.key;
    const hqc_range outputs[] = {ct_range(handle.scheme, ct, ct_len),
                                 {ss, HQC_SHARED_SECRET_BYTES}};
    return hqc_end_call(&handle, submit(&handle, &request), outputs, HQC_COUNT(outputs));
}

hqc_status hqc_encaps(const hqc_scheme *scheme, uint8_t *ct, size_t ct_len, uint8_t ss[32],
                      const uint8_t *pk, size_t pk_len) {
    return submit_one(hqc_open_scheme(scheme), ct, ct_len, ss,
                      (hqc_encaps_request){.pks = pk != NULL ? &pk : NULL, .pk_len = pk_len});
}

hqc_status hqc_encaps_derand(const hqc_scheme *scheme, uint8_t *ct, size_t ct_len, uint8_t ss[32],
                             const uint8_t *pk, size_t pk_len, const uint8_t *coins,
                             size_t coins_len) {
    return submit_one(hqc_open_scheme(scheme), ct, ct_len, ss,
                      (hqc_encaps_request){.pks = pk != NULL ? &pk : NULL,
                                           .pk_len = pk_len,
                                           .derandomised = true,
                                           .coins = coins != NULL ? &coins : NULL,
                                           .coins_len = coins_len});
}

hqc_status hqc_encaps_prepared(const hqc_encaps_key *key, uint8_t *ct, size_t ct_len,
                               uint8_t ss[32]) {
    return submit_one(hqc_open_encaps_key(key), ct, ct_len, ss,
                      (hqc_encaps_request){.derandomised = false});
}

hqc_status hqc_encaps_prepared_derand(const hqc_encaps_key *key, uint8_t *ct, size_t ct_len,
                                      uint8_t ss[32], const uint8_t *coins, size_t coins_len) {
    return submit_one(hqc_open_encaps_key(key), ct, ct_len, ss,
                      (hqc_encaps_request){.derandomised = true,
                                           .coins = coins != NULL ? &coins : NULL,
                                           .coins_len = coins_len});
}

hqc_status hqc_encaps_batch(const hqc_scheme *scheme, uint8_t *const *cts, size_t ct_len,
                            uint8_t (*ss)[32], hqc_status *statuses, const uint8_t *const *pks,
                            size_t pk_len, size_t count) {
    return submit_batch(scheme, &(hqc_encaps_request){cts, ct_len, ss, statuses, count, pks, pk_len,
                                                      .derandomised = false});
}

hqc_status hqc_encaps_batch_derand(const hqc_scheme *scheme, uint8_t *const *cts, size_t ct_len,
                                   uint8_t (*ss)[32], hqc_status *statuses,
                                   const uint8_t *const *pks, size_t pk_len,
                                   const uint8_t *const *coins, size_t coins_len, size_t count) {
    return submit_batch(scheme, &(hqc_encaps_request){cts, ct_len, ss, statuses, count, pks, pk_len,
                                                      .derandomised = true, coins, coins_len});
}
