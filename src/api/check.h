/* Checks on the arguments of a public function. */
#ifndef HQC_API_CHECK_H
#define HQC_API_CHECK_H

#include "common/machine/bytes.h"

#include <hqc/hqc.h>

#include <stdbool.h>

#define HQC_COUNT(array) (sizeof(array) / sizeof((array)[0]))

static inline hqc_status hqc_first_error(const hqc_status *checks, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (checks[i] != HQC_OK) {
            return checks[i];
        }
    }
    return HQC_OK;
}

/* The first of some checks that failed. All are evaluated, so each must be safe on its own. */
#define HQC_FIRST_ERROR(...)                                                                       \
    hqc_first_error((const hqc_status[]){__VA_ARGS__},                                             \
                    sizeof((const hqc_status[]){__VA_ARGS__}) / sizeof(hqc_status))

static inline hqc_status hqc_check_pointer(const void *pointer) {
    return pointer != NULL ? HQC_OK : HQC_ERROR_NULL_POINTER;
}

static inline hqc_status hqc_check_length(size_t len, size_t expected) {
    return len == expected ? HQC_OK : HQC_ERROR_LENGTH;
}

static inline hqc_status hqc_check_buffer(const void *buffer, size_t len, size_t expected) {
    return buffer != NULL ? hqc_check_length(len, expected) : HQC_ERROR_NULL_POINTER;
}

static inline hqc_status hqc_check_storage(const void *storage, size_t len, size_t needed) {
    return hqc_check_buffer(storage, hqc_min(len, needed), needed);
}

/* Some of the caller's memory. It is empty if it starts at null. */
typedef struct hqc_range {
    const void *start;
    size_t len;
} hqc_range;

/*
 * A stated length may be what was wrong, so it is trusted only up to the correct one. That is 0
 * if the set is unknown, and `largest` then stands in for it.
 */
static inline hqc_range hqc_stated_range(const void *start, size_t stated, size_t correct,
                                         size_t largest) {
    return (hqc_range){start, hqc_min(stated, correct > 0 ? correct : largest)};
}

static inline bool hqc_overlap(hqc_range a, hqc_range b) {
    const uintptr_t a_to_b = (uintptr_t)b.start - (uintptr_t)a.start;
    return (a_to_b < a.len || 0 - a_to_b < b.len) && a.start != NULL && b.start != NULL &&
           a.len > 0 && b.len > 0;
}

static inline bool hqc_overlaps_any(hqc_range range, const hqc_range *others, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (hqc_overlap(range, others[i])) {
            return true;
        }
    }
    return false;
}

/*
 * A batch takes its items in windows of eight, on every backend. It writes a window's secrets and
 * statuses last, so those may lie over any input of that window.
 */
enum { HQC_WINDOW = 8 };

static inline size_t hqc_window_start(size_t index) {
    return index & ~(size_t)(HQC_WINDOW - 1);
}

/* For a range that the caller gave as an output. */
static inline uint8_t *hqc_writable(hqc_range range) {
    const union {
        const void *given;
        void *writable;
    } start = {range.start};
    return start.writable;
}

#endif
