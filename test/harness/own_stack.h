// A stack that the test owns, so that it can read what a call left there.
#pragma once

#include "harness/guarded.h"

#include <functional>
#include <ucontext.h>

// Runs `body` on that memory as its stack, starting from the register values in `start`.
void run_on_stack(ucontext_t &start, uint8_t *bottom, size_t size,
                  const std::function<void()> &body);

class OwnStack {
public:
    OwnStack();

    // Runs `body` on the freshly painted stack, always from the same register values.
    // Returns the part that it reached, deepest byte first.
    Bytes leftovers_of(const std::function<void()> &body);

private:
    Guarded memory_{256 * 1024};
    ucontext_t start_{};
};
