// A backend's kernels on byte strings. Every buffer has its exact length and ends at a guard page,
// and scratch memory starts out dirty.
#pragma once

#include "harness/bytes.h"
#include "harness/internals.h"

namespace kernel {

struct Sponge {
    Bytes state; // 200 bytes
    Bytes in;    // empty for none
    Bytes out;   // empty for none
};
void keccak(const hqc_backend *backend, std::vector<Sponge> &sponges, size_t blocks);

// Which operands are prepared.
enum class Prepared { kNeither, kFirst, kSecond, kBoth };

// These take an element as `sum`, and return the whole accumulator.
Bytes multiply_add(const hqc_scheme *scheme, const Bytes &sum, Prepared form, const Bytes &a,
                   const Bytes &b);
Bytes add_support(const hqc_scheme *scheme, const Bytes &sum, const Positions &support);

struct SecretSample {
    Positions support;
    uint32_t end;
};
SecretSample sample_secret(const hqc_scheme *scheme, const Bytes &stream, uint32_t skip);
Positions sample_noise(const hqc_scheme *scheme, const Bytes &stream);

Bytes rs_encode(const hqc_backend *backend, const hqc_code &code, const Bytes &message);
Bytes rs_decode(const hqc_backend *backend, const hqc_code &code, const Bytes &words);
Bytes rm_encode_add(const hqc_backend *backend, const hqc_code &code, const Bytes &word,
                    const Bytes &symbols);
Bytes rm_decode(const hqc_backend *backend, const hqc_code &code, const Bytes &word);

uint32_t differ(const hqc_backend *backend, const Bytes &a, const Bytes &b);

} // namespace kernel
