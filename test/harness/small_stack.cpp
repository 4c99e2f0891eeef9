#include "harness/small_stack.h"

#include "harness/own_stack.h"

#include <algorithm>
#include <csetjmp>
#include <stdexcept>
#include <sys/mman.h>
#include <unistd.h>

namespace {

constexpr size_t kSideBytes = 192 * 1024; // of the neighbour, and of the largest stack

sigjmp_buf after_fault;
void *volatile fault_address;

void on_fault(int, siginfo_t *info, void *) {
    fault_address = info->si_addr;
    siglongjmp(after_fault, 1);
}

size_t guard_bytes() {
    return static_cast<size_t>(sysconf(_SC_PAGESIZE));
}

bool runs_to_its_end(uint8_t *bottom, size_t size, const std::function<void()> &body) {
    static ucontext_t start;
    if (getcontext(&start) != 0) {
        throw std::runtime_error("getcontext failed");
    }
    if (sigsetjmp(after_fault, 1) != 0) {
        return false;
    }
    run_on_stack(start, bottom, size, body);
    return true;
}

} // namespace

SmallStack::SmallStack()
    : memory_(Bytes(2 * kSideBytes + guard_bytes(), Guarded::kFill), 0),
      neighbour_(kSideBytes, Guarded::kFill) {
    stack_t own{};
    own.ss_sp = handler_stack_.data();
    own.ss_size = handler_stack_.size();
    struct sigaction action {};
    action.sa_sigaction = on_fault;
    action.sa_flags = SA_SIGINFO | SA_ONSTACK;
    if (mprotect(memory_.data() + kSideBytes, guard_bytes(), PROT_NONE) != 0 ||
        sigaltstack(&own, &earlier_stack_) != 0 ||
        sigaction(SIGSEGV, &action, &earlier_action_) != 0) {
        throw std::runtime_error("cannot set up a guarded stack");
    }
}

SmallStack::~SmallStack() {
    sigaction(SIGSEGV, &earlier_action_, nullptr);
    sigaltstack(&earlier_stack_, nullptr);
}

SmallStack::Outcome SmallStack::run(size_t size, const std::function<void()> &body) {
    uint8_t *const guard = memory_.data() + kSideBytes, *const bottom = guard + guard_bytes();
    const bool ended = runs_to_its_end(bottom, std::min(size, kSideBytes), body);
    if (!std::equal(neighbour_.begin(), neighbour_.end(), memory_.data())) {
        std::copy(neighbour_.begin(), neighbour_.end(), memory_.data());
        return kOverran;
    }
    if (ended) {
        return kFitted;
    }
    return guard <= fault_address && fault_address < bottom ? kFaultedAtTheGuard : kOverran;
}
