/* Another KEM implementation, loaded through NIST's crypto_kem interface. */
#ifndef HQC_BENCH_PEER_H
#define HQC_BENCH_PEER_H

#include "workload.h"

typedef struct peer peer;

/* Dies unless the library loads and its secrets agree. */
peer *peer_load(const char *path, const char *name);
void peer_free(peer *p);

const char *peer_name(const peer *p);

/* The set with the peer's public key and ciphertext sizes; null if there is none. */
const char *peer_scheme_name(const peer *p);

extern void (*const peer_calls[NIST_CALLS])(void *peer);

#endif
