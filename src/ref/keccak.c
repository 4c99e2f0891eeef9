/* Keccak-f[1600], step by step as in FIPS 202, section 3.2. */
#include "common/machine/bytes.h"
#include "common/machine/compiler.h"
#include "common/scheme/keccak_constants.h"
#include "ref/kernels.h"

static uint64_t rotate(uint64_t word, unsigned bits) {
    return word << bits | word >> (-bits & 63);
}

static void round_of_keccak(hqc_word64 state[HQC_KECCAK_WORDS], uint64_t round_constant) {
    uint64_t parity[5], theta[5], moved[HQC_KECCAK_WORDS];
    HQC_UNROLL
    for (unsigned x = 0; x < 5; x++) {
        parity[x] = state[x] ^ state[x + 5] ^ state[x + 10] ^ state[x + 15] ^ state[x + 20];
    }
    HQC_UNROLL
    for (unsigned x = 0; x < 5; x++) {
        theta[x] = parity[hqc_mod5[x + 4]] ^ rotate(parity[hqc_mod5[x + 1]], 1);
    }
    HQC_UNROLL
    for (unsigned i = 0; i < HQC_KECCAK_WORDS; i++) { /* theta, rho and pi */
        unsigned from = hqc_keccak_source[i];
        moved[i] = rotate(state[from] ^ theta[hqc_mod5[from]], hqc_keccak_rotation[from]);
    }
    HQC_UNROLL
    for (unsigned i = 0; i < HQC_KECCAK_WORDS; i++) { /* chi */
        unsigned x = hqc_mod5[i];
        const uint64_t *row = moved + i - x;
        state[i] = row[x] ^ (~row[hqc_mod5[x + 1]] & row[hqc_mod5[x + 2]]);
    }
    state[0] ^= round_constant; /* iota */
}

void hqc_ref_keccak(const hqc_keccak_lane *lanes, size_t count, size_t blocks) {
    for (const hqc_keccak_lane *lane = lanes; lane < lanes + count; lane++) {
        for (size_t offset = 0; offset < blocks * HQC_BLOCK_BYTES; offset += HQC_BLOCK_BYTES) {
            for (size_t i = 0; lane->in != NULL && i < HQC_BLOCK_WORDS; i++) {
                lane->state[i] ^= hqc_load64(lane->in + offset + 8 * i);
            }
            for (size_t round = 0; round < HQC_KECCAK_ROUNDS; round++) {
                round_of_keccak(lane->state, hqc_keccak_round_constants[round]);
            }
            if (lane->out != NULL) {
                hqc_store_words(lane->out + offset, lane->state, 0, HQC_BLOCK_BYTES);
            }
        }
    }
}
