/* The table of scheme handles, and the choice among them. */
#include "api/handle.h"
#include "common/machine/cpu.h"
#include "common/scheme/sets.h"

#include <stdbool.h>

#ifdef HQC_WITH_AVX2
#define IF_AVX2(...) __VA_ARGS__
#else
#define IF_AVX2(...)
#endif
#ifdef HQC_WITH_VPCLMUL
#define IF_VPCLMUL(...) __VA_ARGS__
#else
#define IF_VPCLMUL(...)
#endif
#ifdef HQC_WITH_AVX512
#define IF_AVX512(...) __VA_ARGS__
#else
#define IF_AVX512(...)
#endif

/* Slowest first, each with the CPU features that it needs. */
#define BACKENDS(ROW, set)                                                                         \
    ROW(set, hqc_ref_backend, 0)                                                                   \
    IF_AVX2(ROW(set, hqc_avx2_backend, HQC_CPU_AVX2))                                              \
    IF_VPCLMUL(ROW(set, hqc_vpclmul_backend, HQC_CPU_VPCLMUL))                                     \
    IF_AVX512(ROW(set, hqc_avx512_backend, HQC_CPU_AVX512))

#define NEEDS(set, backend, features) features,
static const unsigned needs[] = {BACKENDS(NEEDS, )};
enum { BACKEND_COUNT = sizeof needs / sizeof needs[0] };

#define DECLARE(id, ...) extern const hqc_params hqc_params_##id;
HQC_SETS(DECLARE)

#define HANDLE(set, backend, features) {&(set), &(backend)},
#define HANDLES(id, ...) {BACKENDS(HANDLE, hqc_params_##id)},
static const hqc_scheme schemes[][BACKEND_COUNT] = {HQC_SETS(HANDLES)};
enum { SET_COUNT = sizeof schemes / sizeof schemes[0] };

static bool usable(size_t backend) {
    return (needs[backend] & ~hqc_cpu_features()) == 0;
}

/* ASCII only: tolower would depend on the locale. */
static int lower(char c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

static bool same_name(const char *a, const char *b) {
    while (*a != '\0' && lower(*a) == lower(*b)) {
        a++;
        b++;
    }
    return lower(*a) == lower(*b);
}

const hqc_scheme *hqc_scheme_by_index(size_t index) {
    if (index >= SET_COUNT) {
        return NULL;
    }
    size_t fastest = 0;
    for (size_t backend = 1; backend < BACKEND_COUNT; backend++) {
        fastest = usable(backend) ? backend : fastest;
    }
    return &schemes[index][fastest];
}

const hqc_scheme *hqc_scheme_by_name(const char *name) {
    for (size_t set = 0; name != NULL && set < SET_COUNT; set++) {
        if (same_name(name, schemes[set][0].params->name)) {
            return hqc_scheme_by_index(set);
        }
    }
    return NULL;
}

const hqc_scheme *hqc_scheme_with_backend(const hqc_scheme *scheme, const char *backend) {
    scheme = hqc_plain_scheme(scheme);
    if (scheme == NULL || backend == NULL) {
        return NULL;
    }
    for (size_t set = 0; set < SET_COUNT; set++) {
        for (size_t i = 0; i < BACKEND_COUNT; i++) {
            const hqc_scheme *handle = &schemes[set][i];
            if (handle->params == scheme->params && same_name(backend, handle->backend->name)) {
                return usable(i) ? handle : NULL;
            }
        }
    }
    return NULL;
}

const char *hqc_backend_by_index(size_t index) {
    return index < BACKEND_COUNT ? schemes[0][index].backend->name : NULL;
}
