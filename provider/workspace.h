/* Working memory for libhqc, which must stay off the stack: an async job's has only 32 KiB. */
#ifndef HQC_PROVIDER_WORKSPACE_H
#define HQC_PROVIDER_WORKSPACE_H

#include "provider.h"

typedef struct prov_workspace {
    uint8_t memory[HQC_MAX_WORKSPACE_BYTES];
} prov_workspace;

prov_workspace_pool *prov_workspace_pool_new(void);
void prov_workspace_pool_free(prov_workspace_pool *pool);

/* The caller has the workspace to itself until it gives it back. NULL after a queued error. */
prov_workspace *prov_workspace_take(const prov_context *provider);
void prov_workspace_give_back(const prov_context *provider, prov_workspace *workspace);

#endif
