/* The constants of the AVX-512 ring product, computed by the build. avx512/ring.c has the method.
 */
#ifndef HQC_AVX512_FFT_TABLES_H
#define HQC_AVX512_FFT_TABLES_H

#include "common/machine/compiler.h"

#include <stdint.h>

enum { HQC_PLACES = 8 };

/* The attribute is for TypeSanitizer, which loses track of the arrays in a global struct. */
typedef struct HQC_MAY_ALIAS hqc_fft_tables {
    /* GFNI matrices, one for each 64 bits of a vector. */
    uint64_t to_places[2][4][8];            /* [half][word's byte]: to the lane's place */
    uint64_t from_places[2][HQC_PLACES][8]; /* [low or high word][place]: to the lane's byte */

    uint8_t point[256];     /* point m is the sum of the Cantor basis over the bits of m */
    uint32_t point_x4[256]; /* the same in four bytes, which a load alone can broadcast */
} hqc_fft_tables;

extern const hqc_fft_tables hqc_avx512_fft_tables;

#endif
