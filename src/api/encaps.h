/* A request to encapsulate. Every form is a batch, the single ones of one item. */
#ifndef HQC_API_ENCAPS_H
#define HQC_API_ENCAPS_H

#include "api/handle.h"

typedef struct hqc_encaps_request {
    uint8_t *const *cts;
    size_t ct_len;
    uint8_t (*ss)[32];
    hqc_status *statuses;
    size_t count;

    /* The recipients: a public key each, or for a single item a prepared key. */
    const uint8_t *const *pks;
    size_t pk_len;
    hqc_range prepared;

    bool derandomised;
    const uint8_t *const *coins;
    size_t coins_len;
} hqc_encaps_request;

/*
 * An output may overlap the inputs of its own window and of earlier ones, except that a ciphertext
 * may not reach a later item's public key or coins. These take a request whose arrays and lengths
 * have been checked.
 */

/* Whether anything overlaps the workspace, or the arrays of secrets and statuses what it may not.
 */
bool hqc_encaps_arrays_overlap(const hqc_encaps_request *request, const hqc_handle *handle);

/* Whether a ciphertext overlaps a later item's ciphertext, public key or coins. */
bool hqc_encaps_items_overlap(const hqc_encaps_request *request, hqc_scratch scratch);

#endif
