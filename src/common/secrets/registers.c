#include "common/secrets/registers.h"

#include "common/machine/compiler.h"
#include "common/machine/cpu.h"

#if defined(__x86_64__) && defined(__GNUC__)

#define FOR_0_TO_7(instruction) ".irp n, 0,1,2,3,4,5,6,7\n" instruction "\n.endr\n"
#define FOR_0_TO_15(instruction)                                                                   \
    ".irp n, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15\n" instruction "\n.endr\n"
#define FOR_16_TO_31(instruction)                                                                  \
    ".irp n, 16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31\n" instruction "\n.endr\n"

#define XMM_0_TO_15                                                                                \
    "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "xmm6", "xmm7", "xmm8", "xmm9", "xmm10",       \
        "xmm11", "xmm12", "xmm13", "xmm14", "xmm15"

/*
 * What to clear depends on the CPU and not on the backend, since libc's memcpy takes its pick.
 * On Windows rsi, rdi and xmm6 to xmm15 are the caller's. As clobbers, they are saved and restored.
 */
HQC_NOINLINE hqc_status hqc_clear_registers(hqc_status status) {
    const unsigned features = hqc_cpu_features();
    if (features & HQC_CPU_ZMM_REGISTERS) {
        /* This file cannot name these as clobbered, but no caller expects them to survive. */
        __asm__ volatile(FOR_16_TO_31("vpxord %%xmm\\n, %%xmm\\n, %%xmm\\n")::);
        __asm__ volatile(FOR_0_TO_7("kxorw %%k\\n, %%k\\n, %%k\\n")::);
    }
    if (features & HQC_CPU_YMM_REGISTERS) {
        __asm__ volatile("vzeroall" : : : XMM_0_TO_15);
    } else {
        __asm__ volatile(FOR_0_TO_15("pxor %%xmm\\n, %%xmm\\n") : : : XMM_0_TO_15);
    }
    __asm__ volatile("mov %%eax, %%eax\n"
                     ".irp r, ecx,edx,esi,edi,r8d,r9d,r10d,r11d\n"
                     "xor %%\\r, %%\\r\n"
                     ".endr\n"
                     "cmp %%ecx, %%ecx" /* unlike xor, it defines every flag */
                     : "+a"(status)
                     :
                     : "rcx", "rdx", "rsi", "rdi", "r8", "r9", "r10", "r11", "cc");
    return status;
}

#else

hqc_status hqc_clear_registers(hqc_status status) {
    return status;
}

#endif
