/* Overlaps among the buffers of an encapsulation, which in a batch may be scattered anywhere. */
#include "api/encaps.h"

/* An item reads its two buffers, and its entry in each array of pointers. */
enum { INPUT_PK, INPUT_COINS, INPUT_COUNT = 5 };

static hqc_range entry_of(const void *array, size_t index) {
    return (hqc_range){array != NULL ? (const uint8_t *)array + index * sizeof(void *) : NULL,
                       sizeof(void *)};
}

static void list_inputs(hqc_range inputs[INPUT_COUNT], const hqc_encaps_request *request,
                        size_t index) {
    inputs[INPUT_PK] = request->pks != NULL ? (hqc_range){request->pks[index], request->pk_len}
                                            : request->prepared;
    inputs[INPUT_COINS] =
        (hqc_range){request->derandomised ? request->coins[index] : NULL, request->coins_len};
    inputs[2] = entry_of(request->cts, index);
    inputs[3] = entry_of(request->pks, index);
    inputs[4] = entry_of(request->coins, index);
}

static hqc_range ct_of(const hqc_encaps_request *request, size_t index) {
    return (hqc_range){request->cts[index], request->ct_len};
}

static hqc_range secrets_of(const hqc_encaps_request *request, size_t count) {
    return (hqc_range){request->ss, count * sizeof *request->ss};
}

static hqc_range statuses_of(const hqc_encaps_request *request, size_t count) {
    return (hqc_range){request->statuses, count * sizeof *request->statuses};
}

static bool covers_later_entries(const hqc_encaps_request *request, size_t index) {
    const size_t next_window = hqc_min(hqc_window_start(index) + HQC_WINDOW, request->count);
    const void *const arrays[] = {request->cts, request->pks, request->coins};
    for (size_t i = 0; i < HQC_COUNT(arrays); i++) {
        hqc_range later = entry_of(arrays[i], next_window);
        later.len *= request->count - next_window;
        if (hqc_overlap(ct_of(request, index), later)) {
            return true;
        }
    }
    return false;
}

bool hqc_encaps_arrays_overlap(const hqc_encaps_request *request, const hqc_handle *handle) {
    if (request->count == 0) {
        return false;
    }
    const hqc_range written[] = {secrets_of(request, request->count),
                                 statuses_of(request, request->count)};
    bool overlap =
        hqc_overlap(written[0], written[1]) || hqc_is_reserved(handle, written, HQC_COUNT(written));
    for (size_t i = 0; i < request->count && !overlap; i++) {
        hqc_range inputs[INPUT_COUNT];
        list_inputs(inputs, request, i);
        const hqc_range ct = ct_of(request, i);
        overlap =
            hqc_overlaps_any(ct, written, HQC_COUNT(written)) || covers_later_entries(request, i) ||
            hqc_overlaps_any(secrets_of(request, hqc_window_start(i)), inputs, INPUT_COUNT) ||
            hqc_overlaps_any(statuses_of(request, hqc_window_start(i)), inputs, INPUT_COUNT) ||
            hqc_is_reserved(handle, &ct, 1) || hqc_is_reserved(handle, inputs, INPUT_COUNT);
    }
    return overlap;
}

/* Ciphertexts that do not overlap, by their addresses in rising order. */
typedef uintptr_t HQC_MAY_ALIAS address;
typedef struct ct_set {
    address *starts;
    size_t count, ct_len;
} ct_set;

/* The first that ends above this address; `count` if none does. */
static size_t first_ending_above(const ct_set *set, uintptr_t start) {
    size_t low = 0, high = set->count;
    while (low < high) {
        const size_t middle = (low + high) >> 1;
        if (set->starts[middle] + set->ct_len > start) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

static bool meets(const ct_set *set, hqc_range range) {
    const size_t place = first_ending_above(set, (uintptr_t)range.start);
    return range.start != NULL && place < set->count &&
           set->starts[place] < (uintptr_t)range.start + range.len;
}

static void insert(ct_set *set, const uint8_t *ct) {
    const size_t place = first_ending_above(set, (uintptr_t)ct);
    memmove(set->starts + place + 1, set->starts + place, (set->count - place) * sizeof(address));
    set->starts[place] = (uintptr_t)ct;
    set->count++;
}

/* Comparing all pairs would outweigh a large batch's work, so a pass sorts many ciphertexts. */
bool hqc_encaps_items_overlap(const hqc_encaps_request *request, hqc_scratch scratch) {
    enum { PER_PASS = 4096 };
    address *starts =
        hqc_scratch_take(&scratch, hqc_min(request->count, PER_PASS) * sizeof *starts);
    for (size_t first = 0; first + 1 < request->count; first += PER_PASS) {
        ct_set earlier = {starts, 0, request->ct_len};
        for (size_t i = first; i < request->count; i++) {
            hqc_range inputs[INPUT_COUNT];
            list_inputs(inputs, request, i);
            if (meets(&earlier, ct_of(request, i)) || meets(&earlier, inputs[INPUT_PK]) ||
                meets(&earlier, inputs[INPUT_COINS])) {
                return true;
            }
            if (i - first < PER_PASS && request->cts[i] != NULL) {
                insert(&earlier, request->cts[i]);
            }
        }
    }
    return false;
}
