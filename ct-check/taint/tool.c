#include "taint/tool.h"

#include "common/machine/compiler.h"
#include "harness/harness.h"

#ifdef HQC_MEMORY_SANITIZER

#include <sanitizer/msan_interface.h>

void ct_mark_secret(void *bytes, size_t len) {
    __msan_poison(bytes, len);
}

static bool byte_is_secret(const uint8_t *byte) {
    return __msan_test_shadow(byte, 1) == 0;
}

/* In this build hqc_declassify unpoisons by itself, unseen. Valgrind's runs do the counting. */
bool ct_declassified(size_t least, size_t most) {
    (void)least;
    (void)most;
    return true;
}

#else

#include <valgrind/memcheck.h>

void ct_mark_secret(void *bytes, size_t len) {
    ct_require(RUNNING_ON_VALGRIND, "this build of ct-taint must run under Valgrind");
    VALGRIND_MAKE_MEM_UNDEFINED(bytes, len);
}

static bool byte_is_secret(const uint8_t *byte) {
    uint8_t undefined_bits = 0;
    return VALGRIND_GET_VBITS(byte, &undefined_bits, 1) == 1 && undefined_bits != 0;
}

static size_t declassified_bits;

/*
 * Valgrind runs this in place of hqc_declassify* in libhqc.so*; the stars allow for LTO's suffixes
 * and the version. It lets one mask through whatever length was asked for, so that the library
 * cannot declassify more than the documentation lists.
 */
#define DECLASSIFY I_WRAP_SONAME_FNNAME_ZZ(libhqcZdsoZa, hqcZudeclassifyZa)
void DECLASSIFY(uint32_t *mask);
void DECLASSIFY(uint32_t *mask) {
    VALGRIND_MAKE_MEM_DEFINED(mask, sizeof *mask);
    ct_require(*mask == 0 || *mask == UINT32_MAX, "the library declassified more than a bit");
    declassified_bits++;
}

bool ct_declassified(size_t least, size_t most) {
    const size_t bits = declassified_bits;
    declassified_bits = 0;
    return least <= bits && bits <= most;
}

#endif

bool ct_is_secret(const void *bytes, size_t len) {
    for (size_t i = 0; i < len; i++) {
        if (!byte_is_secret((const uint8_t *)bytes + i)) {
            return false;
        }
    }
    return true;
}
