// Replaces getrandom, and getentropy on top of it, for the whole test program.
#pragma once

#include "harness/bytes.h"

constexpr size_t kGetentropyLimit = 256;

// While one exists, getrandom repeats `pattern` and follows `script`. Otherwise it is the real one.
class FakeRandom {
public:
    // For each call in turn: at most that many bytes or, if negative, a failure with -errno.
    // Later calls get all that they ask for.
    using Script = std::vector<long>;

    explicit FakeRandom(Bytes pattern, Script script = {});
    FakeRandom(const FakeRandom &) = delete;
    FakeRandom &operator=(const FakeRandom &) = delete;
    ~FakeRandom();

    long read(uint8_t *out, size_t len, unsigned flags);

    size_t bytes_read() const {
        return bytes_read_;
    }

private:
    Bytes pattern_;
    Script script_;
    size_t calls_ = 0, bytes_read_ = 0;
};
