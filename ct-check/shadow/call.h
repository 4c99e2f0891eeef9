/* One tracked call: its arguments, the two exceptions to the rules, and the checks on return. */
#ifndef CT_SHADOW_CALL_H
#define CT_SHADOW_CALL_H

#include "harness/harness.h"
#include "shadow/memory.h"

typedef struct ct_expectation {
    bool returns_nothing;
    hqc_status status;
    size_t declassifications; /* the sampler is told that it ran out in all but the last */
} ct_expectation;

/* Once, first. Admits the library's and libc's constants, and finds hqc_declassify. */
void ct_calls_begin(void);

/* Calls the function on a new stack, with clean arguments and all other registers unknown. */
ct_finding ct_call(uint64_t function, const uint64_t *arguments, size_t count,
                   ct_expectation expected);

/* The same without the checks on return. */
ct_finding ct_call_unchecked(uint64_t function, const uint64_t *arguments, size_t count);

#define CT_ARGUMENTS(...)                                                                          \
    (const uint64_t[]){__VA_ARGS__}, sizeof((const uint64_t[]){__VA_ARGS__}) / sizeof(uint64_t)

/* How many masks hqc_declassify has released so far. */
extern size_t ct_declassified_total;

#endif
