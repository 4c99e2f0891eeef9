/* Encapsulation, as the public API offers it. */
#include "api/encaps.h"

#include "api/keys.h"
#include "common/machine/random.h"

/* An item of the window in hand. Its secret and status wait here until the window is done. */
typedef struct item {
    uint8_t *ct;
    const uint8_t *pk, *coins; /* null for a prepared key, and for coins to be drawn */
    hqc_status status;
    uint8_t ss[HQC_SHARED_SECRET_BYTES];
} item;

static void fail_item(const hqc_encaps_request *request, item *failed, hqc_status status) {
    hqc_wipe(failed->ct, request->ct_len);
    failed->status = status;
}

static hqc_status check_item(const hqc_scheme *scheme, const hqc_encaps_request *request,
                             const item *it) {
    return HQC_FIRST_ERROR(
        hqc_check_pointer(it->ct), request->derandomised ? hqc_check_pointer(it->coins) : HQC_OK,
        request->pks != NULL ? hqc_check_public_key(scheme, it->pk, request->pk_len) : HQC_OK);
}

/* Whether one item's ciphertext overlaps what another reads, or what it reads itself. */
static bool overwrites(const hqc_encaps_request *request, const item *writer, const item *reader) {
    const hqc_range inputs[] = {
        {reader->pk, request->pk_len}, {reader->coins, request->coins_len}, request->prepared};
    return hqc_overlaps_any((hqc_range){writer->ct, request->ct_len}, inputs, HQC_COUNT(inputs));
}

/* Items that have passed their checks, and wait to run side by side. */
typedef struct group {
    item *members[HQC_MAX_LANES];
    size_t count;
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
        pks[i] = waiting->members[i]->pk;
    }
    hqc_kem_load_public(scheme, keys, h, pks, waiting->count, scratch);
}

/* An item that writes over its own inputs comes alone, and its ciphertext is staged. */
static void encaps_group(const hqc_scheme *scheme, const hqc_encaps_request *request,
                         const group *waiting, hqc_scratch scratch) {
    const size_t count = waiting->count, coins_len = hqc_coins_bytes(scheme);
    uint8_t *drawn = hqc_scratch_take(&scratch, count * coins_len);
    if (!request->derandomised && hqc_random(drawn, count * coins_len) != HQC_OK) {
        for (size_t i = 0; i < count; i++) {
            fail_item(request, waiting->members[i], HQC_ERROR_RANDOMNESS);
        }
        return;
    }

    const item *first = waiting->members[0];
    uint8_t *staged =
        overwrites(request, first, first) ? hqc_scratch_take(&scratch, request->ct_len) : NULL;
    hqc_encaps_item items[HQC_MAX_LANES];
    for (size_t i = 0; i < count; i++) {
        item *it = waiting->members[i];
        items[i] = (hqc_encaps_item){staged != NULL ? staged : it->ct, it->ss,
                                     request->derandomised ? it->coins : drawn + i * coins_len};
    }
    hqc_kem_public *keys = hqc_scratch_take(&scratch, count * sizeof *keys);
    load_recipients(scheme, keys, request, waiting, items, scratch);
    hqc_kem_encaps(scheme, items, keys, count, scratch);
    if (staged != NULL) {
        memcpy(first->ct, staged, request->ct_len);
    }
}

static void flush(const hqc_scheme *scheme, const hqc_encaps_request *request, group *waiting,
                  hqc_scratch scratch) {
    if (waiting->count > 0) {
        encaps_group(scheme, request, waiting, scratch);
    }
    waiting->count = 0;
}

static bool disturbs(const hqc_encaps_request *request, const item *it, const group *waiting) {
    for (size_t i = 0; i < waiting->count; i++) {
        if (overwrites(request, it, waiting->members[i])) {
            return true;
        }
    }
    return false;
}

static void encaps_window(const hqc_scheme *scheme, const hqc_encaps_request *request, item *window,
                          size_t count, hqc_scratch scratch) {
    group waiting = {.count = 0};
    for (item *it = window; it < window + count; it++) {
        const bool in_place = overwrites(request, it, it);
        if (in_place || disturbs(request, it, &waiting)) {
            flush(scheme, request, &waiting, scratch);
        }
        const hqc_status status = check_item(scheme, request, it);
        if (status != HQC_OK) {
            fail_item(request, it, status);
            continue;
        }
        waiting.members[waiting.count++] = it;
        if (in_place || waiting.count == scheme->backend->lanes) {
            flush(scheme, request, &waiting, scratch);
        }
    }
    flush(scheme, request, &waiting, scratch);
}

/* Fails only as a whole. The items' own fates are in the statuses. */
static hqc_status encaps(const hqc_scheme *scheme, const void *arguments, hqc_scratch scratch) {
    const hqc_encaps_request *request = arguments;
    if (hqc_encaps_items_overlap(request, scratch)) {
        return HQC_ERROR_OVERLAP;
    }
    item window[HQC_WINDOW];
    for (size_t first = 0; first < request->count; first += HQC_WINDOW) {
        const size_t count = hqc_min(request->count - first, HQC_WINDOW);
        for (size_t i = 0; i < count; i++) {
            window[i] = (item){.ct = request->cts[first + i],
                               .pk = request->pks != NULL ? request->pks[first + i] : NULL,
                               .coins = request->derandomised ? request->coins[first + i] : NULL};
        }
        encaps_window(scheme, request, window, count, scratch);
        for (size_t i = 0; i < count; i++) {
            memcpy(request->ss[first + i], window[i].ss, sizeof window[i].ss);
            request->statuses[first + i] = window[i].status;
        }
    }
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
    return status == HQC_OK && hqc_encaps_arrays_overlap(request, handle) ? HQC_ERROR_OVERLAP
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
        status = hqc_run_in(handle, encaps, request);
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
