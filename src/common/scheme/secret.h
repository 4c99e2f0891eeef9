/* The secret vectors y and x, sampled by rejection without a secret branch. */
#ifndef HQC_SECRET_H
#define HQC_SECRET_H

#include "common/machine/backend.h"

/* The stream of candidates: hqc_secret_stream_bytes of it drawn ahead, and a way to read on. */
typedef struct hqc_candidates {
    const uint8_t *drawn;
    void (*read_more)(void *source, uint8_t *out, size_t len);
    void *source;
} hqc_candidates;

static inline size_t hqc_secret_stream_bytes(const hqc_params *params) {
    return (2 * params->w + params->spare) * HQC_CANDIDATE_BYTES;
}

/* Exact for every stream. All that its timing shows is whether the drawn candidates ran out. */
void hqc_sample_secrets(const hqc_scheme *scheme, hqc_support *y, hqc_support *x,
                        const hqc_candidates *candidates);

#endif
