/* The kernels of this folder at each width. common/machine/backend.h states their contracts. */
#ifndef HQC_SIMD_KERNELS_H
#define HQC_SIMD_KERNELS_H

#include "common/machine/backend.h"

/* They take as many lanes as a vector has 64-bit words. */
hqc_keccak_kernel hqc_simd256_keccak, hqc_simd512_keccak;
hqc_sample_secret_kernel hqc_simd256_sample_secret, hqc_simd512_sample_secret;
hqc_sample_noise_kernel hqc_simd256_sample_noise, hqc_simd512_sample_noise;
hqc_rs_encode_kernel hqc_simd256_rs_encode, hqc_simd512_rs_encode;
hqc_rs_decode_kernel hqc_simd256_rs_decode, hqc_simd512_rs_decode;
hqc_rm_encode_add_kernel hqc_simd256_rm_encode_add, hqc_simd512_rm_encode_add;
hqc_rm_decode_kernel hqc_simd256_rm_decode, hqc_simd512_rm_decode;
hqc_differ_kernel hqc_simd256_differ, hqc_simd512_differ;

#endif
