// A stack of any size above a single guard page, with a neighbour's memory below that.
#pragma once

#include "harness/guarded.h"

#include <csignal>
#include <functional>

class SmallStack {
public:
    enum Outcome { kFitted, kFaultedAtTheGuard, kOverran };

    // While one exists, it handles SIGSEGV.
    SmallStack();
    SmallStack(const SmallStack &) = delete;
    SmallStack &operator=(const SmallStack &) = delete;
    ~SmallStack();

    // `body` is abandoned if it faults, so it must own nothing.
    Outcome run(size_t size, const std::function<void()> &body);

private:
    Guarded memory_, handler_stack_{64 * 1024};
    Bytes neighbour_;
    struct sigaction earlier_action_ {};
    stack_t earlier_stack_{};
};
