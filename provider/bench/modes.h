/* The two things that hqc-tls-bench does. Each prints its results and returns its success. */
#ifndef HQC_PROVIDER_BENCH_MODES_H
#define HQC_PROVIDER_BENCH_MODES_H

#include "harness.h"

enum { MAX_GROUPS = 16 };

/*
 * Alternates between the groups for about `seconds`, and compares each with the first. If `other`
 * is not NULL, each group runs in that context too, and is compared with itself there.
 */
bool compare_groups(OSSL_LIB_CTX *libctx, OSSL_LIB_CTX *other, const char *const *groups,
                    size_t count, double seconds);

/* Holds `handshakes` in a row, and fails if one does, if memory grows, or if time runs out. */
bool soak_group(OSSL_LIB_CTX *libctx, const char *group, long handshakes, double seconds);

/* Lets the soak count OpenSSL's allocations; call it before any other use of OpenSSL. */
bool soak_watch_allocations(void);

#endif
