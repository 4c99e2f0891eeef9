#include "common/machine/cpu.h"

#include <stdbool.h>
#include <stddef.h>

/* Bit numbers from the Intel Software Developer's Manual, under CPUID and XGETBV. */
#define BIT(number) (UINT32_C(1) << (number))

#define OSXSAVE BIT(27)

/* Each feature needs some features above it, and some more bits. */
static const struct {
    unsigned feature, builds_on;
    hqc_cpu_report needs;
} requirements[] = {
    {HQC_CPU_YMM_REGISTERS,
     0,
     {.leaf1_ecx = BIT(26) | OSXSAVE | BIT(28), /* XSAVE, AVX */
      .xcr0 = BIT(1) | BIT(2)}},                /* the system saves xmm and ymm */
    {HQC_CPU_ZMM_REGISTERS,
     HQC_CPU_YMM_REGISTERS,
     {.leaf7_ebx = BIT(16) | BIT(31),     /* AVX-512 F, VL */
      .xcr0 = BIT(5) | BIT(6) | BIT(7)}}, /* the system saves masks and zmm */
    {HQC_CPU_AVX2,
     HQC_CPU_YMM_REGISTERS,
     /* SSE3, PCLMULQDQ, SSSE3, SSE4.1, SSE4.2, POPCNT */
     {.leaf1_ecx = BIT(0) | BIT(1) | BIT(9) | BIT(19) | BIT(20) | BIT(23),
      .leaf7_ebx = BIT(3) | BIT(5) | BIT(8)}},               /* BMI1, AVX2, BMI2 */
    {HQC_CPU_VPCLMUL, HQC_CPU_AVX2, {.leaf7_ecx = BIT(10)}}, /* VPCLMULQDQ */
    {HQC_CPU_AVX512,
     HQC_CPU_AVX2 | HQC_CPU_ZMM_REGISTERS,
     {.leaf1_ecx = BIT(12) | BIT(29), /* FMA, F16C: clang's AVX-512 implies them */
      .leaf7_ebx = BIT(17) | BIT(30), /* AVX-512 DQ, BW */
      .leaf7_ecx = BIT(1) | BIT(8)}}, /* AVX-512 VBMI, GFNI */
};

static bool offers(const hqc_cpu_report *report, const hqc_cpu_report *needs) {
    return ((needs->leaf1_ecx & ~report->leaf1_ecx) | (needs->leaf7_ebx & ~report->leaf7_ebx) |
            (needs->leaf7_ecx & ~report->leaf7_ecx) | (needs->xcr0 & ~report->xcr0)) == 0;
}

unsigned hqc_cpu_decide(const hqc_cpu_report *report) {
    unsigned features = 0;
    for (size_t i = 0; i < sizeof requirements / sizeof requirements[0]; i++) {
        if ((requirements[i].builds_on & ~features) == 0 &&
            offers(report, &requirements[i].needs)) {
            features |= requirements[i].feature;
        }
    }
    return features;
}

#if defined(__x86_64__) && defined(__GNUC__)

#include <cpuid.h>
#include <stdatomic.h>

static hqc_cpu_report read_report(void) {
    hqc_cpu_report report = {0};
    uint32_t eax, ebx, edx;
    /* These write nothing if the CPU lacks the leaf. */
    __get_cpuid(1, &eax, &ebx, &report.leaf1_ecx, &edx);
    __get_cpuid_count(7, 0, &eax, &report.leaf7_ebx, &report.leaf7_ecx, &edx);
    if (report.leaf1_ecx & OSXSAVE) { /* without it XGETBV is an illegal instruction */
        __asm__ volatile("xgetbv" : "=a"(report.xcr0), "=d"(edx) : "c"(0));
    }
    return report;
}

unsigned hqc_cpu_features(void) {
    enum { DETECTED = 0x100 };
    /* Threads that race here all store the same value. */
    static atomic_uint cpu_cache;
    unsigned features = atomic_load_explicit(&cpu_cache, memory_order_relaxed);
    if (features == 0) {
        hqc_cpu_report report = read_report();
        features = hqc_cpu_decide(&report) | DETECTED;
        atomic_store_explicit(&cpu_cache, features, memory_order_relaxed);
    }
    return features & ~(unsigned)DETECTED;
}

#else

unsigned hqc_cpu_features(void) {
    return 0;
}

#endif
