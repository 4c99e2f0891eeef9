/*
 * What a handle stands for. Its first word tells what it is: the address of a byte of hqc_kinds
 * for a binding or a prepared key, and that of a parameter set for a scheme.
 */
#ifndef HQC_API_HANDLE_H
#define HQC_API_HANDLE_H

#include "api/check.h"
#include "common/machine/backend.h"

typedef enum hqc_kind { HQC_BINDING, HQC_DECAPS_KEY, HQC_ENCAPS_KEY, HQC_KIND_COUNT } hqc_kind;

extern const uint8_t hqc_kinds[HQC_KIND_COUNT];

/* The start of a prepared key. It may lie at any alignment, so it is read and written by copy. */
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
} hqc_handle;

hqc_handle hqc_open_scheme(const hqc_scheme *scheme);

/* `key_bytes` gives the size of a key of that kind, from its label on. */
hqc_handle hqc_open_key(const void *key, hqc_kind kind, size_t key_bytes(const hqc_scheme *));

/* The scheme without its binding, if it has one. Null stays null. */
const hqc_scheme *hqc_plain_scheme(const hqc_scheme *scheme);

/* Storage and workspaces have this much slack, and are used from their first aligned byte on. */
enum { HQC_ALIGNMENT_SLACK = 63 };

static inline uint8_t *hqc_align(void *memory) {
    return (uint8_t *)memory + ((0 - (uintptr_t)memory) & HQC_ALIGNMENT_SLACK);
}

#endif
