/*
 * Workspaces are kept between calls, since freeing a block this large can make malloc return its
 * pages and fault them in again. They belong to the provider and not to a thread, so that nothing
 * is left to free after it has gone. libhqc wipes them after each call.
 */
#include "workspace.h"

#include "error.h"

#include <errno.h>
#include <openssl/crypto.h>
#include <stdatomic.h>

enum { SLOT_BITS = 6, SLOTS = 1 << SLOT_BITS };

typedef _Atomic(prov_workspace *) slot;

struct prov_workspace_pool {
    slot idle[SLOTS];
};

prov_workspace_pool *prov_workspace_pool_new(void) {
    prov_workspace_pool *pool = OPENSSL_malloc(sizeof *pool);
    for (size_t i = 0; pool != NULL && i < SLOTS; i++) {
        atomic_init(&pool->idle[i], NULL);
    }
    return pool;
}

void prov_workspace_pool_free(prov_workspace_pool *pool) {
    for (size_t i = 0; pool != NULL && i < SLOTS; i++) {
        OPENSSL_free(atomic_load(&pool->idle[i]));
    }
    OPENSSL_free(pool);
}

/*
 * A thread keeps to one slot, so that its workspace stays in its core's cache. The address of errno
 * tells threads apart. Two that share a slot cost each other an allocation now and then.
 */
static slot *own_slot(const prov_context *provider) {
    const uint64_t hash = (uint64_t)(uintptr_t)&errno * UINT64_C(0x9E3779B97F4A7C15);
    return &provider->workspaces->idle[hash >> (64 - SLOT_BITS)];
}

prov_workspace *prov_workspace_take(const prov_context *provider) {
    prov_workspace *workspace = atomic_exchange(own_slot(provider), NULL);
    return workspace != NULL ? workspace : prov_allocate(provider, sizeof *workspace);
}

void prov_workspace_give_back(const prov_context *provider, prov_workspace *workspace) {
    OPENSSL_free(atomic_exchange(own_slot(provider), workspace));
}
