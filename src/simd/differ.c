#include "common/secrets/ct.h"
#include "simd/vector.h"

uint32_t SIMD_KERNEL(differ)(const uint8_t *a, const uint8_t *b, size_t len) {
    vec difference = VEC_ZERO;
    size_t done = 0;
    for (; done + VEC_BYTES <= len; done += VEC_BYTES) {
        difference = vec_barrier(difference | (vec_load(a + done) ^ vec_load(b + done)));
    }
    uint32_t words[VEC_BYTES / 4], folded = 0;
    vec_store(words, difference);
    for (size_t i = 0; i < VEC_BYTES / 4; i++) {
        folded |= words[i];
    }
    for (; done < len; done++) {
        folded = hqc_barrier(folded | (uint32_t)(a[done] ^ b[done]));
    }
    return hqc_mask_nonzero(folded);
}
