/* Free parameters: a ring, three weights and a code. The checks end the program with the cause. */
#ifndef DFR_PARAMS_H
#define DFR_PARAMS_H

#include <stddef.h>
#include <stdint.h>

enum {
    DFR_MAX_N = 10000000,
    DFR_RM_BITS = 128,
    DFR_RIVALS = 255, /* the Reed-Muller words other than the one sent */
    DFR_MAX_COPIES = 255,
    DFR_MAX_RS_LENGTH = 255,
};

typedef enum dfr_code {
    DFR_RMRS,    /* Reed-Solomon over duplicated Reed-Muller; symbols are bytes */
    DFR_BCH,     /* the paper's baseline, BCH over repetition; symbols are bits */
    DFR_NO_CODE, /* only the lengths n1 and n2 matter; k and delta are 0 */
} dfr_code;

/* The outer code has n1 symbols, carries k and corrects delta. Each symbol takes n2 bits. */
typedef struct dfr_params {
    dfr_code code;
    uint32_t n, w, wr, we, n1, k, n2, delta;
} dfr_params;

static inline uint32_t dfr_code_bits(const dfr_params *params) {
    return params->n1 * params->n2;
}

const char *dfr_code_name(dfr_code code);

/* DFR_NO_CODE for any name but those of the two codes. */
dfr_code dfr_code_by_name(const char *name);

/* Changes the code, and the unit of k with it. */
dfr_params dfr_with_code(dfr_params params, dfr_code code);

void dfr_check_inner_code(dfr_code code, uint32_t n2);

/* Checks everything. A delta of 0 becomes the most that the outer code corrects. */
dfr_params dfr_checked(dfr_params params);

/* The same, after setting n to the smallest primitive prime that holds the code. */
dfr_params dfr_in_smallest_ring(dfr_params params);

/* The KEM's sizes, in the library's wire format. */
uint32_t dfr_public_key_bytes(const dfr_params *params);
uint32_t dfr_ciphertext_bytes(const dfr_params *params);

/* A series of codes that differ in the outer length. All zero stands for the one given code. */
typedef struct dfr_sweep {
    uint32_t first, last, step;
    uint32_t fit_n;    /* 1 if each length gets the smallest primitive prime that holds it */
    uint32_t baseline; /* if not 0, each is followed by a BCH code with this repetition */
} dfr_sweep;

/* The checked members of the series, in memory that the caller frees. */
dfr_params *dfr_expand_sweep(const dfr_params *params, const dfr_sweep *sweep, size_t *count);

#endif
