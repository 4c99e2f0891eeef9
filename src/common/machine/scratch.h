/*
 * Working memory. A call's large buffers all come from one arena, so they are sized for the set in
 * use and wiped once, whatever the number of multiplications.
 */
#ifndef HQC_SCRATCH_H
#define HQC_SCRATCH_H

#include <stddef.h>
#include <stdint.h>

/* Sets with n up to HQC_SMALL_N get the small arena. */
enum {
    HQC_SMALL_N = 24576,
    HQC_SMALL_ARENA_BYTES = 44 * 1024,
    HQC_LARGE_ARENA_BYTES = 94 * 1024,
};

typedef struct hqc_arena {
    uint8_t *memory; /* 64-byte aligned */
    size_t capacity;
    size_t high_water;
} hqc_arena;

/* The free part of an arena. It is passed by value, so what a callee takes is free on return. */
typedef struct hqc_scratch {
    hqc_arena *arena;
    size_t used;
} hqc_scratch;

/* Uninitialised, 64-byte aligned memory, for bytes, vectors and types that are HQC_MAY_ALIAS. */
void *hqc_scratch_take(hqc_scratch *scratch, size_t bytes);
void *hqc_scratch_take_zeroed(hqc_scratch *scratch, size_t bytes);

#endif
