/* Help for MemorySanitizer's taint tracking. It compiles to nothing in every other build. */
#ifndef HQC_TAINT_H
#define HQC_TAINT_H

#include "common/machine/compiler.h"

/*
 * Makes all of the variable `result` secret if any bit of `source` is. MemorySanitizer follows no
 * carry and lets taint cancel in GFNI's sums, so it would otherwise lose sight of secrets there.
 */
#ifdef HQC_MEMORY_SANITIZER
#include <sanitizer/msan_interface.h>
#define HQC_SPREAD_TAINT(result, source)                                                           \
    (__msan_test_shadow(&(source), sizeof(source)) < 0 ? (void)0                                   \
                                                       : __msan_poison(&(result), sizeof(result)))
#else
#define HQC_SPREAD_TAINT(result, source) ((void)0)
#endif

#endif
