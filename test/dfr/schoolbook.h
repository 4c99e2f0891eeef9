// Vectors by their definitions, with one coefficient in each byte.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

using Bytes = std::vector<uint8_t>;
using Support = std::vector<uint32_t>;

// In the ring whose size is that of the sum.
inline void add_product(Bytes &sum, const Support &a, const Support &b) {
    for (const uint32_t i : a) {
        for (const uint32_t j : b) {
            sum[(i + j) % sum.size()] ^= 1;
        }
    }
}

inline Support support_of(const Bytes &vector) {
    Support support;
    for (uint32_t i = 0; i < vector.size(); i++) {
        if (vector[i] != 0) {
            support.push_back(i);
        }
    }
    return support;
}

// Eight to a byte, as the library has them.
inline Bytes packed(const Bytes &vector) {
    Bytes bytes((vector.size() + 7) / 8);
    for (const uint32_t i : support_of(vector)) {
        bytes[i / 8] |= static_cast<uint8_t>(1U << i % 8);
    }
    return bytes;
}
