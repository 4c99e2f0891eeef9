#include "harness/harness.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>

void ct_fail(const char *message) {
    printf("FAILED: %s\n", message);
    exit(CT_FAILED);
}

void ct_begin(const char *backend) {
    setvbuf(stdout, NULL, _IOLBF, 0);
    Dl_info library;
    ct_require(dladdr(hqc_version(), &library) != 0, "cannot tell which libhqc is loaded");
    printf("library: %s\n", library.dli_fname);
    if (ct_scheme_by_index(0, NULL, backend) == NULL) {
        printf("skipped: this CPU or build has no backend %s\n", backend);
        exit(CT_SKIPPED);
    }
}

const hqc_scheme *ct_scheme_by_index(size_t index, const char *only_set, const char *backend) {
    if (only_set != NULL) {
        return index == 0 ? ct_scheme_by_name(only_set, backend) : NULL;
    }
    return hqc_scheme_with_backend(hqc_scheme_by_index(index), backend);
}

const hqc_scheme *ct_scheme_by_name(const char *set, const char *backend) {
    const hqc_scheme *scheme = hqc_scheme_with_backend(hqc_scheme_by_name(set), backend);
    ct_require(scheme != NULL, "unknown parameter set");
    return scheme;
}

void ct_variant_init(ct_variant *variant, const hqc_scheme *original) {
    variant->params = *original->params;
    variant->backend = *original->backend;
    variant->scheme = (hqc_scheme){&variant->params, &variant->backend};
}

/* The high halves of two steps of a linear congruential generator with Knuth's MMIX constants. */
uint64_t ct_random(void) {
    static uint64_t state;
    uint64_t value = 0;
    for (int half = 0; half < 2; half++) {
        state = state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
        value = value << 32 | state >> 32;
    }
    return value;
}

void ct_random_bytes(uint8_t *out, size_t len) {
    for (size_t i = 0; i < len; i++) {
        out[i] = (uint8_t)(ct_random() >> 56);
    }
}
