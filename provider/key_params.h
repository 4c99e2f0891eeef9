/* A key's contents as OSSL_PARAM lists: the key management functions that move bytes. */
#ifndef HQC_PROVIDER_KEY_PARAMS_H
#define HQC_PROVIDER_KEY_PARAMS_H

#include "provider.h"

/* Another name for the private key, which later OpenSSL releases use for ML-KEM's seed. */
#define PROV_PARAM_SEED "seed"

/* Spelt out, so that the module answers it whichever headers it was built with. */
#define PROV_PARAM_SECURITY_CATEGORY "security-category"

OSSL_FUNC_keymgmt_import_fn prov_key_import;
OSSL_FUNC_keymgmt_export_fn prov_key_export;
OSSL_FUNC_keymgmt_import_types_fn prov_key_types;
OSSL_FUNC_keymgmt_get_params_fn prov_key_get_params;
OSSL_FUNC_keymgmt_gettable_params_fn prov_key_gettable_params;
OSSL_FUNC_keymgmt_set_params_fn prov_key_set_params;
OSSL_FUNC_keymgmt_settable_params_fn prov_key_settable_params;

typedef struct prov_bytes {
    const uint8_t *data;
    size_t len;
} prov_bytes;

/* Leaves found->data null if `name` is absent, and fails if it is not an octet string. */
bool prov_find_bytes(const prov_context *provider, prov_bytes *found, const OSSL_PARAM params[],
                     const char *name);

#endif
