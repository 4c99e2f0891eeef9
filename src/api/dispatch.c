/* The table of scheme handles, and the choice among them. */
#include "api/handle.h"
#include "common/machine/cpu.h"
#include "common/scheme/sets.h"

#include <stdbool.h>

/* Slowest first, each with the CPU features that it needs. */
static const struct {
    const hqc_backend *backend;
    unsigned needs;
} backends[] = {
    {&hqc_ref_backend, 0},
#ifdef HQC_WITH_AVX2
    {&hqc_avx2_backend, HQC_CPU_AVX2},
#endif
#ifdef HQC_WITH_AVX512
    {&hqc_avx512_backend, HQC_CPU_AVX512},
#endif
};
enum { BACKEND_COUNT = sizeof backends / sizeof backends[0] };

#ifdef HQC_WITH_AVX2
#define ON_AVX2(params) {params, &hqc_avx2_backend},
#else
#define ON_AVX2(params)
#endif
#ifdef HQC_WITH_AVX512
#define ON_AVX512(params) {params, &hqc_avx512_backend},
#else
#define ON_AVX512(params)
#endif

#define DECLARE(id, ...) extern const hqc_params hqc_params_##id;
HQC_SETS(DECLARE)

#define HANDLES(id, ...)                                                                           \
    {{&hqc_params_##id, &hqc_ref_backend}, ON_AVX2(&hqc_params_##id) ON_AVX512(&hqc_params_##id)},
static const hqc_scheme schemes[][BACKEND_COUNT] = {HQC_SETS(HANDLES)};
enum { SET_COUNT = sizeof schemes / sizeof schemes[0] };

static bool usable(size_t backend) {
    return (backends[backend].needs & ~hqc_cpu_features()) == 0;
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
    return index < BACKEND_COUNT ? backends[index].backend->name : NULL;
}
