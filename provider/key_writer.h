/* A key as text. Each function writes the private key if asked to, and otherwise the public one. */
#ifndef HQC_PROVIDER_KEY_WRITER_H
#define HQC_PROVIDER_KEY_WRITER_H

#include "key.h"

/* The file that `hqc` would write. The key must not be a hybrid. */
bool prov_write_pem(OSSL_CORE_BIO *out, const prov_key *key, bool with_private);

/* For people, in the layout of OpenSSL's own keys. */
bool prov_write_listing(OSSL_CORE_BIO *out, const prov_key *key, bool with_private);

#endif
