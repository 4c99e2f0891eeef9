#include "common/secrets/declassify.h"

#include "common/machine/compiler.h"

#ifdef HQC_MEMORY_SANITIZER
#include <sanitizer/msan_interface.h>
#endif

HQC_NOINLINE void hqc_declassify(void *value, size_t len) {
#if defined(HQC_MEMORY_SANITIZER)
    __msan_unpoison(value, len);
#elif defined(__GNUC__)
    /* Keeps the call, and makes the caller read the value again after it. */
    __asm__ volatile("" : : "r"(value), "r"(len) : "memory");
#else
    (void)value;
    (void)len;
#endif
}
