#include "plants.h"

#include <immintrin.h>
#include <string.h>

uint32_t planted_division(uint32_t secret, uint32_t n) {
    return secret % n;
}

float planted_floating_point(float secret, float scale) {
    return secret * scale;
}

__attribute__((target("bmi2"))) uint32_t planted_bit_extraction(uint32_t value, uint32_t secret) {
    return _pext_u32(value, secret);
}

int planted_early_exit(const void *secret, const void *guess, size_t len) {
    return memcmp(secret, guess, len) == 0;
}
