/*
 * What a handle stands for. Its first word tells what it is: the address of a byte of hqc_kinds
 * for a binding or a prepared key, and that of a parameter set for a scheme.
 */
#ifndef HQC_API_HANDLE_H
#define HQC_API_HANDLE_H

#include "api/check.h"
#include "common/machine/backend.h"

typedef enum hqc_kind {
    HQC_BOUND_SCHEME,
    HQC_BOUND_KEY,
    HQC_DECAPS_KEY,
    HQC_ENCAPS_KEY,
    HQC_KIND_COUNT
} hqc_kind;

extern const uint8_t hqc_kinds[HQC_KIND_COUNT];

/*
 * A prepared key starts and ends with this, so that one that was cut short or partly overwritten
 * is noticed. It may lie at any alignment, so it is read and written by copy.
 */
typedef struct hqc_key_label {
    const void *kind;
    const hqc_scheme *scheme;
} hqc_key_label;

/* What a call learns from its first argument. */
typedef struct hqc_handle {
    hqc_status status;
    const hqc_scheme *scheme; /* unbound; null if unknown */
    hqc_range key;            /* empty for a scheme */
    hqc_range arena;          /* the part of the workspace to use; empty for the stack */
    hqc_range busy;           /* the binding's mark of a call under way */
} hqc_handle;

/* Whether a buffer lies in the memory that the call keeps for itself. */
static inline bool hqc_is_reserved(const hqc_handle *handle, const hqc_range *buffers,
                                   size_t count) {
    return hqc_overlaps_any(handle->arena, buffers, count) ||
           hqc_overlaps_any(handle->busy, buffers, count);
}

hqc_handle hqc_open_scheme(const hqc_scheme *scheme);

/* `key_bytes` gives the size of a key of that kind, with both labels. */
hqc_handle hqc_open_key(const void *key, hqc_kind kind, size_t key_bytes(const hqc_scheme *));

/* The scheme without its binding, if it has one. Null if the binding now holds a key. */
const hqc_scheme *hqc_plain_scheme(const hqc_scheme *scheme);

/* Storage and workspaces have this much slack, and are used from their first aligned byte on. */
enum { HQC_ALIGNMENT_SLACK = 63 };

static inline uint8_t *hqc_align(void *memory) {
    return (uint8_t *)memory + ((0 - (uintptr_t)memory) & HQC_ALIGNMENT_SLACK);
}

#endif
