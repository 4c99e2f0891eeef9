/* TLS 1.3 handshakes through the built module, with both ends in one thread, over 127.0.0.1. */
#ifndef HQC_PROVIDER_BENCH_HARNESS_H
#define HQC_PROVIDER_BENCH_HARNESS_H

#include <openssl/ssl.h>
#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

/*
 * A library context with the default provider and the module, whose section of the configuration
 * also gets the lines in `settings`. NULL if the module did not load.
 */
OSSL_LIB_CTX *tls_load_provider(const char *settings);

/* The same with another build of the module, by its absolute path. */
OSSL_LIB_CTX *tls_load_module(const char *module, const char *settings);

/* The module's build info, which names its backend or a bad setting. */
const char *tls_provider_info(OSSL_LIB_CTX *libctx);

/*
 * A listening server with a fresh, self-signed ECDSA P-256 certificate, and a client that verifies
 * it. Neither keeps sessions, so every handshake is a full one.
 */
typedef struct tls_pair {
    SSL_CTX *client, *server;
    int listener;
} tls_pair;

/* Each end takes a list of groups, separated by colons. Close the pair even if this fails. */
bool tls_pair_open(tls_pair *pair, OSSL_LIB_CTX *libctx, const char *client_groups,
                   const char *server_groups);
void tls_pair_close(tls_pair *pair);

/* An end's time runs from its connect or accept to its close. */
typedef struct tls_timing {
    double client_seconds, server_seconds;
} tls_timing;

/* One connection, whose time is added to `timing`. Fails unless both ends negotiate `group`. */
bool tls_handshake(const tls_pair *pair, const char *group, tls_timing *timing);

/* Seconds on a monotonic clock. */
double tls_now(void);

#ifdef __cplusplus
}
#endif

#endif
