/* The library context from which the module takes its randomness and its curves. */
#ifndef HQC_PROVIDER_LIBCTX_H
#define HQC_PROVIDER_LIBCTX_H

#include "provider.h"

/* Fills `libctx` and `owns_libctx`. `in` is the core's table of functions. */
bool prov_libctx_open(prov_context *provider, const OSSL_DISPATCH *in);
void prov_libctx_close(prov_context *provider);

/* Call this after anything that may have drawn from the context's generators. */
void prov_libctx_leave(const prov_context *provider);

#endif
