#include "harness/own_stack.h"

#include <algorithm>
#include <stdexcept>

namespace {

const std::function<void()> *pending_body; // makecontext can pass only ints

void run_pending_body() {
    (*pending_body)();
}

} // namespace

OwnStack::OwnStack() {
    if (getcontext(&start_) != 0) {
        throw std::runtime_error("getcontext failed");
    }
}

void run_on_stack(ucontext_t &start, uint8_t *bottom, size_t size,
                  const std::function<void()> &body) {
    static ucontext_t caller; // its address goes on the stack, so it must not vary
    start.uc_stack.ss_sp = bottom;
    start.uc_stack.ss_size = size;
    start.uc_link = &caller;
    pending_body = &body;
    makecontext(&start, run_pending_body, 0);
    if (swapcontext(&caller, &start) != 0) {
        throw std::runtime_error("swapcontext failed");
    }
}

Bytes OwnStack::leftovers_of(const std::function<void()> &body) {
    uint8_t *const bottom = memory_.data(), *const top = bottom + memory_.size();
    std::fill(bottom, top, Guarded::kFill);
    run_on_stack(start_, bottom, memory_.size(), body);
    return {std::find_if(bottom, top, [](uint8_t byte) { return byte != Guarded::kFill; }), top};
}
