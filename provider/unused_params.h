/* The parameters in a caller's list that a function does not act on. */
#ifndef HQC_PROVIDER_UNUSED_PARAMS_H
#define HQC_PROVIDER_UNUSED_PARAMS_H

#include "provider.h"

/*
 * Fails if the list asks for a result that the caller would not get. `used` lists what the function
 * does act on. Either list may be NULL.
 */
bool prov_check_unused_params(const prov_context *provider, const prov_algorithm *algorithm,
                              const OSSL_PARAM params[], const OSSL_PARAM used[]);

#endif
