/* Gives an operation its memory, and erases every trace of it afterwards. */
#ifndef HQC_RUN_H
#define HQC_RUN_H

#include "common/machine/backend.h"

typedef hqc_status hqc_operation(const hqc_scheme *scheme, const void *request,
                                 hqc_scratch scratch);

static inline size_t hqc_arena_bytes(const hqc_params *params) {
    return params->n <= HQC_SMALL_N ? HQC_SMALL_ARENA_BYTES : HQC_LARGE_ARENA_BYTES;
}

/*
 * The arena is hqc_arena_bytes of 64-byte aligned `memory`, or lies on the stack if that is null.
 * Wipes the registers, the arena and the frames that the operation used, and returns its status.
 */
hqc_status hqc_run(const hqc_scheme *scheme, uint8_t *memory, hqc_operation *operation,
                   const void *request);

#endif
