/* Vector instructions in plain C, as the Intel Software Developer's Manual defines them. */
#ifndef HQC_EMULATED_INSTRUCTIONS_H
#define HQC_EMULATED_INSTRUCTIONS_H

#include <stddef.h>
#include <stdint.h>

/* The three vectors have `len` bytes each. */
typedef void emulated_instruction(uint8_t *restrict result, const uint8_t *a, const uint8_t *b,
                                  size_t len, unsigned immediate);

emulated_instruction emulated_align;         /* VALIGND and VALIGNQ, with the count in bytes */
emulated_instruction emulated_align_lanes;   /* VPALIGNR */
emulated_instruction emulated_shuffle_bytes; /* VPSHUFB */
emulated_instruction emulated_shuffle_lanes; /* VSHUFI64X2 on 512 bits */
emulated_instruction emulated_clmul;         /* VPCLMULQDQ */
emulated_instruction emulated_gf_affine;     /* VGF2P8AFFINEQB */
emulated_instruction emulated_gf_multiply;   /* VGF2P8MULB */

#endif
