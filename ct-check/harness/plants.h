/*
 * Planted leaks. Each replaces the comparison at the very end of a real decapsulation, so a method
 * catches it only if it has followed the secret through the whole library.
 */
#ifndef CT_PLANTS_H
#define CT_PLANTS_H

#include "harness/harness.h"

typedef struct ct_plant {
    const char *name;
    hqc_differ_kernel *differ;
    size_t lanes;     /* the fewest that a backend must have: 4 implies AVX2, and 8 AVX-512 */
    bool needs_batch; /* it leaks only in a group that is neither single nor full */
    bool rare;        /* one secret in 2^32 sets it off, so stepping cannot see it */
} ct_plant;

/* The plants for the scheme's backend, from 0; NULL past the last. */
const ct_plant *ct_plant_by_index(const hqc_scheme *scheme, size_t index);

extern const ct_plant ct_early_exit_plant;

/* The scheme with the plant in it, valid until the next call. */
const hqc_scheme *ct_planted_scheme(const hqc_scheme *scheme, const ct_plant *plant);

/* The function that sets the plant off. */
const char *ct_plant_operation(const ct_plant *plant);

/* Prints the plant's fate, and ends the program as failed if it was missed. */
void ct_require_caught(const ct_plant *plant, bool caught);

#endif
