/*
 * The bound on the inner code in HQC's later specifications. The improved bound counts the errors
 * of each weight that defeat a word, some of them many times. This one caps each count at the
 * number of errors that have that weight.
 */
#ifndef DFR_CAPPED_H
#define DFR_CAPPED_H

#include <stdint.h>

/* For each weight from 0 to n2, log2 of the capped share of errors. The caller frees it. */
double *dfr_capped_shares(uint32_t n2);

/* log2 of the bound, if bits flip independently with probability p. */
double dfr_capped_bound(const double *shares, uint32_t n2, double p);

#endif
