/* Randomness from the operating system. No state is kept, so a fork cannot repeat any. */
#ifndef HQC_RANDOM_H
#define HQC_RANDOM_H

#include <hqc/hqc.h>

/*
 * Fills all of `out`, or zeroes it, leaves the reason as hqc.h says, and gives
 * HQC_ERROR_RANDOMNESS. A success keeps the reason of an earlier failure, which a batch has yet to
 * report.
 */
HQC_MUST_CHECK hqc_status hqc_random(uint8_t *out, size_t len);

#endif
