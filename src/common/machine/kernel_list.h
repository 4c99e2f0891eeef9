/* Declares one backend's kernels, under the names that HQC_KERNEL gives them. */
#ifndef HQC_KERNEL_LIST_H
#define HQC_KERNEL_LIST_H

#include "common/machine/backend.h"

hqc_keccak_kernel HQC_KERNEL(keccak);
hqc_prepared_bytes_kernel HQC_KERNEL(prepared_bytes);
hqc_prepare_kernel HQC_KERNEL(prepare);
hqc_multiply_add_kernel HQC_KERNEL(multiply_add);
hqc_add_support_kernel HQC_KERNEL(add_support);
hqc_sample_secret_kernel HQC_KERNEL(sample_secret);
hqc_sample_noise_kernel HQC_KERNEL(sample_noise);
hqc_rs_encode_kernel HQC_KERNEL(rs_encode);
hqc_rs_decode_kernel HQC_KERNEL(rs_decode);
hqc_rm_encode_add_kernel HQC_KERNEL(rm_encode_add);
hqc_rm_decode_kernel HQC_KERNEL(rm_decode);
hqc_differ_kernel HQC_KERNEL(differ);

/* Their part of an hqc_backend's initialiser. */
#define HQC_KERNELS                                                                                \
    .keccak = HQC_KERNEL(keccak), .prepared_bytes = HQC_KERNEL(prepared_bytes),                    \
    .prepare = HQC_KERNEL(prepare), .multiply_add = HQC_KERNEL(multiply_add),                      \
    .add_support = HQC_KERNEL(add_support), .sample_secret = HQC_KERNEL(sample_secret),            \
    .sample_noise = HQC_KERNEL(sample_noise), .rs_encode = HQC_KERNEL(rs_encode),                  \
    .rs_decode = HQC_KERNEL(rs_decode), .rm_encode_add = HQC_KERNEL(rm_encode_add),                \
    .rm_decode = HQC_KERNEL(rm_decode), .differ = HQC_KERNEL(differ)

#endif
