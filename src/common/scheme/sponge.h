/*
 * SHA-3 and SHAKE (FIPS 202) as jobs: describe each hash, then run several together, so that
 * independent ones share the lanes of the backend's Keccak.
 */
#ifndef HQC_SPONGE_H
#define HQC_SPONGE_H

#include "common/machine/backend.h"

#include <stdbool.h>

typedef enum hqc_sponge_kind { HQC_SHAKE256, HQC_SHA3_256, HQC_SHA3_512 } hqc_sponge_kind;

enum { HQC_SPONGE_MAX_INPUTS = 4 };

typedef struct HQC_MAY_ALIAS hqc_sponge {
    hqc_word64 state[HQC_KECCAK_WORDS];
    uint8_t block[HQC_BLOCK_BYTES]; /* gathers a block that is not contiguous in one input */
    struct {
        const uint8_t *data;
        size_t len;
    } input[HQC_SPONGE_MAX_INPUTS];
    size_t input_count, next_input;
    uint8_t *out;
    size_t out_len;
    size_t rate;
    size_t unread; /* output bytes at the end of the state's rate that nobody has taken */
    uint8_t padding;
    bool absorbing;
} hqc_sponge;

/* Begins a job whose first out_len output bytes go to `out`. */
void hqc_sponge_start(hqc_sponge *sponge, hqc_sponge_kind kind, uint8_t *out, size_t out_len);

/* Appends an input before the job first runs. It is not copied, and must outlive the job. */
void hqc_sponge_input(hqc_sponge *sponge, const uint8_t *data, size_t len);

/* Asks a finished job for the next bytes of its stream. */
void hqc_sponge_extend(hqc_sponge *sponge, uint8_t *out, size_t out_len);

/*
 * Finishes the first `needed` of `count` jobs. The others advance in lanes that would be idle, and
 * are finished by a later call.
 */
void hqc_sponge_run(const hqc_backend *backend, hqc_sponge *jobs, size_t needed, size_t count);

#endif
