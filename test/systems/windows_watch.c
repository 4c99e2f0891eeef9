#include "windows_watch.h"

#include <stdalign.h>
#include <string.h>

enum { PAINT = 0xA5, HOME_BYTES = 32, KEPT_GENERAL = 8, OTHER_GENERAL = 7 };

/* XSAVE's layout: Intel Software Developer's Manual, volume 1, chapter 13. */
enum { XMM0 = 160, XMM6 = XMM0 + 6 * 16, XMM_END = XMM0 + 16 * 16, IN_USE = 512, WIDER = 576 };

typedef struct snapshot {
    alignas(64) uint8_t vectors[4096];
    uint64_t kept[KEPT_GENERAL], other[OTHER_GENERAL];
} snapshot;

/* The assembly finds these by name, since it has no register to spare. */
snapshot before, later, own;
int (*watched)(void);
uint8_t *watched_top, *own_top;

void call_between_snapshots(void);

/* clang-format off */
#define VECTORS(instruction, image) "mov $0xE6, %eax; xor %edx, %edx; " instruction " " image "(%rip)\n"
#define EACH(registers, first, instruction)                                                        \
    ".set slot, " first "\n.irp r, " registers "\n" instruction "\n.set slot, slot + 8\n.endr\n"
#define KEPT(instruction) EACH("rbx,rbp,rsi,rdi,r12,r13,r14,r15", "4096", instruction)
#define OTHER(instruction) EACH("rax,rcx,rdx,r8,r9,r10,r11", "4096 + 64", instruction)
__asm__(".text\n"
        "call_between_snapshots:\n"
        KEPT("mov %\\r, own+slot(%rip)")
        VECTORS("xsave", "own")
        VECTORS("xrstor", "before")
        KEPT("mov before+slot(%rip), %\\r")
        OTHER("mov before+slot(%rip), %\\r")
        "mov %rsp, own_top(%rip); mov watched_top(%rip), %rsp\n"
        "call *watched(%rip)\n"
        "mov own_top(%rip), %rsp\n"
        KEPT("mov %\\r, later+slot(%rip)")
        OTHER("mov %\\r, later+slot(%rip)")
        VECTORS("xsave", "later")
        VECTORS("xrstor", "own")
        KEPT("mov own+slot(%rip), %\\r")
        "ret\n");
/* clang-format on */

/* No byte is zero, and no two registers are alike. */
static void fill(void *start, size_t len) {
    for (size_t i = 0; i < len; i++) {
        ((uint8_t *)start)[i] = (uint8_t)(1 + i % 251);
    }
}

static bool is_zero(const void *start, size_t len) {
    static const snapshot zeros;
    return memcmp(start, &zeros, len) == 0;
}

static void fill_registers(void) {
    uint32_t enabled, high;
    __asm__ volatile("xgetbv" : "=a"(enabled), "=d"(high) : "c"(0));
    __asm__ volatile("fxsave %0" : "+m"(before.vectors)); /* for a valid control word */
    before.vectors[IN_USE] = (uint8_t)(enabled & 0xE6);
    fill(before.vectors + XMM0, XMM_END - XMM0);
    fill(before.vectors + WIDER, sizeof before.vectors - WIDER);
    fill(before.kept, sizeof before.kept);
    fill(before.other, sizeof before.other);
}

void watch(aftermath *after, int (*function)(void), size_t skew) {
    alignas(64) static uint8_t stack[WATCHED_STACK_BYTES];
    memset(stack, PAINT, sizeof stack);
    memset(&later, 0, sizeof later);
    fill_registers();
    watched = function;
    watched_top = stack + sizeof stack - 2 * HOME_BYTES - skew;
    call_between_snapshots();

    after->kept_callers_registers =
        memcmp(later.kept, before.kept, sizeof later.kept) == 0 &&
        memcmp(later.vectors + XMM6, before.vectors + XMM6, XMM_END - XMM6) == 0;
    after->zeroed_other_registers = is_zero(later.other, sizeof later.other) &&
                                    is_zero(later.vectors + XMM0, XMM6 - XMM0) &&
                                    is_zero(later.vectors + WIDER, sizeof later.vectors - WIDER);
    const uint8_t *lowest = stack;
    while (lowest < watched_top && *lowest == PAINT) {
        lowest++;
    }
    after->depth = (size_t)(watched_top - lowest);
    memcpy(after->stack, stack, sizeof stack);
}
