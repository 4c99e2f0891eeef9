/* What the audit's programs share: exit codes, the choice of scheme, and repeatable randomness. */
#ifndef CT_HARNESS_H
#define CT_HARNESS_H

#include "common/machine/backend.h"

#include <stdbool.h>

enum { CT_PASSED = 0, CT_FAILED = 1, CT_USAGE = 2, CT_SKIPPED = 77 };

#define CT_COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* Ends the program as failed, with this message. */
_Noreturn void ct_fail(const char *message);

static inline void ct_require(bool condition, const char *message) {
    if (!condition) {
        ct_fail(message);
    }
}

/* Says which libhqc was loaded. Ends the program as skipped if the backend cannot run. */
void ct_begin(const char *backend);

/* Counts through every set, or just the named one if that is not null. NULL past the last. */
const hqc_scheme *ct_scheme_by_index(size_t index, const char *only_set, const char *backend);
const hqc_scheme *ct_scheme_by_name(const char *set, const char *backend);

/* Batches of 1 to this many items form every size of group, and then a second group. */
static inline size_t ct_largest_batch(const hqc_scheme *scheme) {
    return scheme->backend->lanes + 1;
}

/*
 * A handle whose parameters and kernels may be changed. Through it the audit watches, starves or
 * spoils one kernel while everything else remains the library's own machine code.
 */
typedef struct ct_variant {
    hqc_scheme scheme;
    hqc_params params;
    hqc_backend backend;
} ct_variant;

void ct_variant_init(ct_variant *variant, const hqc_scheme *original);

/* The same sequence in every run, so that a failure can be reproduced. */
uint64_t ct_random(void);
void ct_random_bytes(uint8_t *out, size_t len);

#endif
