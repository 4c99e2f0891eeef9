/* Which backends this CPU and operating system can run, and which registers they have. */
#ifndef HQC_CPU_H
#define HQC_CPU_H

#include <stdint.h>

enum {
    HQC_CPU_AVX2 = 1,
    HQC_CPU_VPCLMUL = 2,
    HQC_CPU_AVX512 = 4,
    /* libc may use these registers even where no backend does. */
    HQC_CPU_YMM_REGISTERS = 8,
    HQC_CPU_ZMM_REGISTERS = 16,
};

/* Raw register values. Those that the CPU cannot report are zero. */
typedef struct hqc_cpu_report {
    uint32_t leaf1_ecx, leaf7_ebx, leaf7_ecx;
    uint32_t xcr0;
} hqc_cpu_report;

/* The HQC_CPU flags that a report justifies. */
unsigned hqc_cpu_decide(const hqc_cpu_report *report);

/* The HQC_CPU flags of this machine; 0 on other architectures. */
unsigned hqc_cpu_features(void);

#endif
