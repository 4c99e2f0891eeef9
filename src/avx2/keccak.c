/* One Keccak state in general registers, with BMI's three-operand rotate and and-not. */
#include "avx2/kernels.h"

#include <string.h>

typedef hqc_word64 keccak_word;
#define KECCAK_XOR3(a, b, c) ((a) ^ ((b) ^ (c)))
#define KECCAK_CHI(a, b, c) ((a) ^ (~(b) & (c)))
#define KECCAK_FITS_REGISTERS 0
#include "simd/keccak_rounds.h"

/* A function of its own, so that the rounds have every register. */
HQC_NOINLINE static void permute(keccak_word state[HQC_KECCAK_WORDS]) {
    keccak_permute(state);
}

static void keccak_single(hqc_keccak_lane lane, size_t blocks) {
    /* A vector load would wait for the separate words that the rounds have just stored. */
    volatile keccak_word *word_by_word = lane.state;
    for (size_t offset = 0; offset < blocks * HQC_BLOCK_BYTES; offset += HQC_BLOCK_BYTES) {
        if (lane.in != NULL) {
            HQC_UNROLL
            for (size_t i = 0; i < HQC_BLOCK_WORDS; i++) {
                uint64_t word;
                memcpy(&word, lane.in + offset + sizeof word * i, sizeof word);
                word_by_word[i] ^= word;
            }
        }
        permute(lane.state);
        if (lane.out != NULL) {
            memcpy(lane.out + offset, lane.state, HQC_BLOCK_BYTES);
        }
    }
}

void hqc_avx2_keccak(const hqc_keccak_lane *lanes, size_t count, size_t blocks) {
    if (count == 1) { /* without a vector rotation, the scalar units are faster */
        keccak_single(lanes[0], blocks);
    } else {
        hqc_simd256_keccak(lanes, count, blocks);
    }
}
