/* One candidate of the secret sampler. */
#ifndef HQC_CANDIDATE_H
#define HQC_CANDIDATE_H

#include "common/machine/backend.h"
#include "common/machine/bytes.h"
#include "common/secrets/ct.h"

/* c mod n, or HQC_NO_POSITION if c lies in the incomplete last stretch and would bias the result.
 */
static inline uint32_t hqc_candidate_position(const hqc_params *params, const uint8_t *bytes) {
    uint32_t c = hqc_load24(bytes);
    /* Barrett: the quotient is exact or one too small. */
    uint32_t quotient = (c >> 8) * params->reciprocal >> 22;
    uint32_t position = c - quotient * params->n;
    position -= ~hqc_mask_less(position, params->n) & params->n;
    return hqc_select(hqc_mask_less(c, params->candidate_limit), position, HQC_NO_POSITION);
}

#endif
