#include "split/margins.h"

#include "common/machine/compiler.h"

#include <string.h>

#define LANES_OF(bytes) __attribute__((vector_size(bytes), aligned(2), may_alias))
typedef uint16_t lanes128 LANES_OF(16);
typedef int16_t signed_lanes128 LANES_OF(16);

HQC_INLINE lanes128 portable_max(lanes128 a, lanes128 b) {
    const lanes128 greater = (lanes128)((signed_lanes128)a > (signed_lanes128)b);
    return (a & greater) | (b & ~greater);
}

HQC_INLINE lanes128 portable_abs(lanes128 a) {
    const lanes128 negative = (lanes128)((signed_lanes128)a >> 15);
    return (a ^ negative) - negative;
}

#define NAME(name) portable_##name
#define TARGET
#define VECTOR lanes128
#define ABS portable_abs
#define MAX portable_max
#include "split/margins_kernel.h"

#if defined(__x86_64__)
#include <immintrin.h>

typedef uint16_t lanes256 LANES_OF(32);
typedef uint16_t lanes512 LANES_OF(64);

#define NAME(name) avx2_##name
#define TARGET __attribute__((target("avx2")))
#define VECTOR lanes256
#define ABS(a) ((lanes256)_mm256_abs_epi16((__m256i)(a)))
#define MAX(a, b) ((lanes256)_mm256_max_epi16((__m256i)(a), (__m256i)(b)))
#include "split/margins_kernel.h" /* NOLINT(readability-duplicate-include) */

#define NAME(name) avx512_##name
#define TARGET __attribute__((target("avx512f,avx512bw")))
#define VECTOR lanes512
#define ABS(a) ((lanes512)_mm512_abs_epi16((__m512i)(a)))
#define MAX(a, b) ((lanes512)_mm512_max_epi16((__m512i)(a), (__m512i)(b)))
#include "split/margins_kernel.h" /* NOLINT(readability-duplicate-include) */
#endif

dfr_margins *dfr_choose_margins(const hqc_backend *backend) {
#if defined(__x86_64__)
    if (strcmp(backend->name, "avx512") == 0) {
        return avx512_margins;
    }
    if (backend != &hqc_ref_backend) {
        return avx2_margins;
    }
#endif
    (void)backend;
    return portable_margins;
}
