#include "harness/registers.h"

#if defined(__x86_64__)

#include <algorithm>
#include <cpuid.h>

namespace {

// XSAVE's components and layout: Intel Software Developer's Manual, volume 1, chapter 13.
constexpr struct {
    unsigned number;
    const char *name;
} kComponents[] = {{1, "xmm"}, {2, "ymm"}, {5, "k"}, {6, "zmm"}, {7, "zmm16-31"}};
constexpr size_t kXmmOffset = 160, kXmmBytes = 256, kInUseOffset = 512;

constexpr const char *kGeneral[] = {"rax", "rcx", "rdx", "rsi", "rdi", "r8", "r9", "r10", "r11"};

struct Snapshot {
    alignas(64) uint8_t vectors[4096];
    uint64_t general[std::size(kGeneral)];
    uint64_t has_xsave;
};
static_assert(offsetof(Snapshot, general) == 4096 && offsetof(Snapshot, has_xsave) == 4168);

// The bytes of a component in an image; none if this machine lacks it.
std::pair<uint8_t *, uint8_t *> bytes_of(Snapshot &snapshot, unsigned component) {
    unsigned size = kXmmBytes, offset = kXmmOffset, ecx, edx;
    const bool present =
        component == 2 ? __builtin_cpu_supports("avx") : __builtin_cpu_supports("avx512vl");
    if (component > 1) {
        size = 0;
        if (present) {
            __cpuid_count(0xD, component, size, offset, ecx, edx);
        }
    }
    return {snapshot.vectors + offset, snapshot.vectors + offset + size};
}

} // namespace

// Loads the snapshot's vectors, calls function(arguments), and stores every register back.
extern "C" void call_between_snapshots(Arguments *arguments, hqc_status (*function)(Arguments &),
                                       Snapshot *snapshot);

// clang-format off
#define VECTORS(xsave, fxsave)                                                                     \
    "    mov $0xE6, %eax; xor %edx, %edx\n"                                                        \
    "    cmpq $0, 4168(%rbx); je 1f\n"                                                             \
    "    " xsave " (%rbx); jmp 2f\n"                                                               \
    "1:  " fxsave " (%rbx)\n"                                                                      \
    "2:\n"
__asm__(".pushsection .text\n"
        "call_between_snapshots:\n"
        "    push %rbx; mov %rdx, %rbx\n"
             VECTORS("xrstor", "fxrstor")
        "    .irp r, rcx,rdx,r8,r9,r10,r11; mov $-1, %\\r; .endr\n"
        "    call *%rsi\n"
        "    .set slot, 4096\n"
        "    .irp r, rax,rcx,rdx,rsi,rdi,r8,r9,r10,r11\n"
        "    mov %\\r, slot(%rbx); .set slot, slot + 8\n"
        "    .endr\n"
             VECTORS("xsave", "fxsave")
        "    pop %rbx; ret\n"
        ".popsection\n");
// clang-format on

std::string registers_left_by(const Operation &operation, Arguments &arguments) {
    Snapshot snapshot{};
    snapshot.has_xsave = __builtin_cpu_supports("avx");
    __asm__ volatile("fxsave %0" : "+m"(snapshot.vectors)); // for a valid control word
    uint8_t &in_use = snapshot.vectors[kInUseOffset];
    for (const auto &component : kComponents) {
        const auto [begin, end] = bytes_of(snapshot, component.number);
        std::fill(begin, end, 0xFF);
        in_use |= static_cast<uint8_t>((begin != end) << component.number);
    }
    call_between_snapshots(&arguments, operation.call, &snapshot);

    std::string left;
    for (size_t i = 0; i < std::size(kGeneral); i++) {
        left += snapshot.general[i] != 0 ? std::string(kGeneral[i]) + " " : "";
    }
    for (const auto &component : kComponents) { // one that is not in use is zero, and not written
        const auto [begin, end] = bytes_of(snapshot, component.number);
        if ((in_use >> component.number & 1) != 0 &&
            std::any_of(begin, end, [](uint8_t byte) { return byte != 0; })) {
            left += std::string(component.name) + " ";
        }
    }
    return left;
}

#endif
