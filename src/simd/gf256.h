/* GF(256) on the bytes of a vector. */
#ifndef HQC_SIMD_GF256_H
#define HQC_SIMD_GF256_H

#include "simd/vector.h"

#if VEC_HAS_GFNI
#include "simd/gf256_gfni.h"
#else
#include "simd/gf256_shuffles.h"
#endif

#endif
