/* Every public function that handles a secret, in a form that each method can call. */
#ifndef CT_OPERATIONS_H
#define CT_OPERATIONS_H

#include "harness/inputs.h"

/* A call's arguments and results. Calls that reuse one differ in contents, never in addresses. */
typedef struct ct_call {
    const hqc_scheme *scheme;
    size_t count; /* of a batch's items */
    ct_inputs in;
    hqc_decaps_key *decaps_key;
    hqc_encaps_key *encaps_key;

    struct {
        uint8_t pk[HQC_MAX_PUBLIC_KEY_BYTES];
        uint8_t ct[CT_MAX_BATCH][HQC_MAX_CIPHERTEXT_BYTES];
        uint8_t secret[CT_MAX_BATCH][HQC_SHARED_SECRET_BYTES];
    } out;

    /* The parts of `out` that the operation derived from secrets. */
    struct {
        const uint8_t *data;
        size_t len;
    } derived[2];
} ct_call;

/* Takes the scheme and copies the inputs. */
void ct_call_load(ct_call *call, const hqc_scheme *scheme, const ct_inputs *inputs);

/* Makes both prepared keys from the call's inputs, replacing those of any other call. */
void ct_call_prepare(ct_call *call);

typedef struct ct_operation {
    const char *name;
    hqc_status (*run)(ct_call *call);
    bool reads_ciphertext, batch;
    size_t key_expansions; /* each declassifies one bit */
} ct_operation;

extern const ct_operation ct_operations[];
extern const size_t ct_operation_count;

/* A method makes the call with each count from 1 to this. */
static inline size_t ct_largest_count(const hqc_scheme *scheme, const ct_operation *operation) {
    return operation->batch ? ct_largest_batch(scheme) : 1;
}

const ct_operation *ct_operation_by_name(const char *name);

/* If set, sees the bytes that getrandom gives the library. */
extern void (*ct_on_randomness)(void *bytes, size_t len);

#endif
