/* Runs a function on a painted stack, between two snapshots of the registers. For Win64 with AVX.
 */
#ifndef HQC_TEST_WINDOWS_WATCH_H
#define HQC_TEST_WINDOWS_WATCH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { WATCHED_STACK_BYTES = 160 * 1024 };

typedef struct aftermath {
    bool kept_callers_registers; /* rbx, rbp, rsi, rdi, r12 to r15, and xmm6 to xmm15 */
    bool zeroed_other_registers; /* rax among them, so the function returned 0 */
    size_t depth;
    uint8_t stack[WATCHED_STACK_BYTES];
} aftermath;

/* The stack pointer starts `skew` bytes below a multiple of 64. */
void watch(aftermath *after, int (*function)(void), size_t skew);

#endif
