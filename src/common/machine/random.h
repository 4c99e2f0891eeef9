/* Randomness from the operating system. No state is kept, so a fork cannot repeat any. */
#ifndef HQC_RANDOM_H
#define HQC_RANDOM_H

#include <hqc/hqc.h>

/* Fills all of `out`, or zeroes it and gives HQC_ERROR_RANDOMNESS. */
HQC_MUST_CHECK hqc_status hqc_random(uint8_t *out, size_t len);

#endif
