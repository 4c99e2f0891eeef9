/* Where secrets enter and leave the provider's code. To Valgrind, secret means undefined. */
#ifndef HQC_TEST_PROVIDER_TAINT_BOUNDARY_H
#define HQC_TEST_PROVIDER_TAINT_BOUNDARY_H

#include <openssl/types.h>
#include <stdbool.h>
#include <stddef.h>

void taint_mark_public(const void *bytes, size_t len);

/* Whether each byte has a secret bit. Never so outside Valgrind. */
bool taint_is_secret(const void *bytes, size_t len);

/* An import reveals whether `priv` and `seed` agree. No other CRYPTO_memcmp has a public result. */
void taint_allow_one_comparison(void);

/* EVP_PKEY_fromdata for the driver, whose private keys must reach the provider marked. */
int taint_unwrapped_fromdata(EVP_PKEY_CTX *ctx, EVP_PKEY **key, int selection, OSSL_PARAM *params);

#endif
