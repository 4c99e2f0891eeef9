/* A parameter set, and the sizes that follow from it. The rows are in sets.h. */
#ifndef HQC_PARAMS_H
#define HQC_PARAMS_H

#include <stddef.h>
#include <stdint.h>

enum {
    HQC_HASH_BYTES = 32, /* also every seed, and theta */
    HQC_SALT_BYTES = 16,
    HQC_RM_BYTES = 16,       /* one copy of a Reed-Muller word */
    HQC_CANDIDATE_BYTES = 3, /* stream bytes per candidate of the secret sampler */
    HQC_NOISE_BYTES = 4,     /* stream bytes per position of the noise sampler */
};

/* What the kernels are built for. Every set is checked against these at compile time. */
enum {
    HQC_MIN_N = 16385,
    HQC_MAX_N = 60864,
    HQC_MAX_N1 = 96,
    HQC_MAX_K = 32,
    HQC_MAX_DELTA = 31,
    HQC_MAX_COPIES = 6,
    HQC_MAX_SUPPORT = 192, /* wr, and w + spare */
};

/* Public matrices over GF(256) for the SIMD Reed-Solomon kernels; unused entries are zero. */
typedef struct hqc_rs_tables {
    uint8_t parity[HQC_MAX_K][64];             /* [i][j]: X^j in X^(2 delta + i) mod g */
    uint8_t syndrome[HQC_MAX_N1][64];          /* [i][j]: alpha^(i (j + 1)) */
    uint8_t powers[3 * HQC_MAX_DELTA + 2][32]; /* [j][i]: alpha^(-(2 delta + i) j), j <= 3 delta */
} hqc_rs_tables;

/* Reed-Solomon [n1, k], with n1 = k + 2 delta, over `copies` repeats of Reed-Muller [128, 8]. */
typedef struct hqc_code {
    size_t n1, k, delta, copies;
    const hqc_rs_tables *tables;
} hqc_code;

typedef struct hqc_params {
    const char *name;
    uint32_t n;
    size_t w, wr, spare;
    uint8_t tag;
    uint32_t candidate_limit; /* the largest multiple of n within 2^24 */
    uint32_t reciprocal;      /* floor(2^30 / n), to reduce candidates without dividing */
    hqc_code code;
} hqc_params;

static inline size_t hqc_ring_bytes(const hqc_params *params) {
    return ((size_t)params->n + 7) >> 3;
}

/* The bits of a ring element's last byte that are not padding. n is odd, so some always are. */
static inline uint8_t hqc_last_byte_mask(const hqc_params *params) {
    return (uint8_t)((1U << (params->n & 7)) - 1);
}

static inline size_t hqc_codeword_bytes(const hqc_code *code) {
    return code->n1 * code->copies * HQC_RM_BYTES;
}

static inline size_t hqc_pk_bytes(const hqc_params *params) {
    return HQC_HASH_BYTES + hqc_ring_bytes(params);
}

/* u || v, which the KEM follows with the salt. */
static inline size_t hqc_uv_bytes(const hqc_params *params) {
    return hqc_ring_bytes(params) + hqc_codeword_bytes(&params->code);
}

static inline size_t hqc_ct_bytes(const hqc_params *params) {
    return hqc_uv_bytes(params) + HQC_SALT_BYTES;
}

#endif
