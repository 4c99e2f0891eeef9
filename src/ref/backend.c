#include "ref/kernels.h"

const hqc_backend hqc_ref_backend = {
    .name = "ref",
    .lanes = 1,
    .keccak = hqc_ref_keccak,
    .prepared_bytes = hqc_ref_prepared_bytes,
    .prepare = hqc_ref_prepare,
    .multiply_add = hqc_ref_multiply_add,
    .add_support = hqc_ref_add_support,
    .sample_secret = hqc_ref_sample_secret,
    .sample_noise = hqc_ref_sample_noise,
    .rs_encode = hqc_ref_rs_encode,
    .rs_decode = hqc_ref_rs_decode,
    .rm_encode_add = hqc_ref_rm_encode_add,
    .rm_decode = hqc_ref_rm_decode,
    .differ = hqc_ref_differ,
};
