/*
 * Takes one PEM block from a BIO, whose digits may be secret. It reads a byte at a time, since what
 * follows the block belongs to the next caller, and the BIO may be a pipe.
 */
#ifndef HQC_PROVIDER_BLOCK_H
#define HQC_PROVIDER_BLOCK_H

#include "pem.h"
#include "provider.h"

typedef struct prov_block {
    const prov_context *provider;
    OSSL_CORE_BIO *in;
    unsigned start, taken; /* where the BIO stood, and how many bytes it has given since */
    uint32_t dashes;       /* in a row, up to the last byte */
    bool out_of_memory;    /* an error has been queued */
    uint8_t *text;         /* from the dashes of BEGIN on */
    size_t len, capacity;
} prov_block;

prov_block prov_block_open(const prov_context *provider, OSSL_CORE_BIO *in);
/* Wipes the text. */
void prov_block_close(prov_block *block);

/* Reads through the next BEGIN line. False if there is none nearby. */
bool prov_block_find(prov_block *block, pem_label *label);

/*
 * Reads on through the END line. A truncated block ends with the input, or before the next BEGIN
 * line. False if memory ran out.
 */
bool prov_block_read_rest(prov_block *block);

/* False for a BIO that cannot give its bytes again, such as a socket or a filter. */
bool prov_block_can_rewind(const prov_block *block);

#endif
