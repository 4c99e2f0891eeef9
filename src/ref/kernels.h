/* The portable kernels. common/machine/backend.h states their contracts. */
#ifndef HQC_REF_KERNELS_H
#define HQC_REF_KERNELS_H

#include "common/machine/backend.h"

hqc_keccak_kernel hqc_ref_keccak;
hqc_prepared_bytes_kernel hqc_ref_prepared_bytes;
hqc_prepare_kernel hqc_ref_prepare;
hqc_multiply_add_kernel hqc_ref_multiply_add;
hqc_add_support_kernel hqc_ref_add_support;
hqc_sample_secret_kernel hqc_ref_sample_secret;
hqc_sample_noise_kernel hqc_ref_sample_noise;
hqc_rs_encode_kernel hqc_ref_rs_encode;
hqc_rs_decode_kernel hqc_ref_rs_decode;
hqc_rm_encode_add_kernel hqc_ref_rm_encode_add;
hqc_rm_decode_kernel hqc_ref_rm_decode;
hqc_differ_kernel hqc_ref_differ;

#endif
