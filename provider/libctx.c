/*
 * OpenSSL offers a module a child of the application's context. A child has generators of its own,
 * which ignore the [random] settings, and their per-thread state is out of reach of the
 * application's OPENSSL_thread_stop_ex. So the module works in the application's context if it can.
 *
 * provider-base(7) forbids that cast to a loaded module, because the application may run on another
 * libcrypto, with another structure. It is made only once that has been ruled out.
 */
#include "libctx.h"

#include <openssl/crypto.h>

/* NULL unless the core lies in the very libcrypto that this module calls. */
static OSSL_LIB_CTX *application_context(const OSSL_CORE_HANDLE *handle, const OSSL_DISPATCH *in) {
    OSSL_FUNC_core_get_libctx_fn *get_libctx = NULL;
    bool same_libcrypto = false;
    for (; in->function_id != 0; in++) {
        if (in->function_id == OSSL_FUNC_CORE_GET_LIBCTX) {
            get_libctx = OSSL_FUNC_core_get_libctx(in);
        } else if (in->function_id == OSSL_FUNC_CRYPTO_SECURE_ALLOCATED) {
            /* The core hands this one over as it is, and programs have no cause to replace it. */
            same_libcrypto = OSSL_FUNC_CRYPTO_secure_allocated(in) == CRYPTO_secure_allocated;
        }
    }
    return same_libcrypto && get_libctx != NULL ? (OSSL_LIB_CTX *)get_libctx(handle) : NULL;
}

bool prov_libctx_open(prov_context *provider, const OSSL_DISPATCH *in) {
    provider->libctx = application_context(provider->handle, in);
    provider->owns_libctx = provider->libctx == NULL;
    /* At exit, this module's libcrypto would clean up before the application's unloads it. */
    if (provider->owns_libctx && OPENSSL_init_crypto(OPENSSL_INIT_NO_ATEXIT, NULL) == 1) {
        provider->libctx = OSSL_LIB_CTX_new_child(provider->handle, in);
    }
    return provider->libctx != NULL;
}

/* It may have cleaned up all the same, if another part of the program started it first. */
static bool libcrypto_is_running(void) {
    return OPENSSL_init_crypto(0, NULL) == 1;
}

void prov_libctx_close(prov_context *provider) {
    if (provider->owns_libctx && libcrypto_is_running()) {
        OSSL_LIB_CTX_free(provider->libctx);
    }
}

/* A thread that kept state in the child would free it as it exits, perhaps after the child. */
void prov_libctx_leave(const prov_context *provider) {
    if (provider->owns_libctx) {
        OPENSSL_thread_stop_ex(provider->libctx);
    }
}
