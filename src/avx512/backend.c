#include "avx512/kernels.h"

const hqc_backend hqc_avx512_backend = {
    .name = "avx512",
    .lanes = 8,
    .keccak = hqc_simd512_keccak,
    .prepared_bytes = hqc_avx512_prepared_bytes,
    .prepare = hqc_avx512_prepare,
    .multiply_add = hqc_avx512_multiply_add,
    .add_support = hqc_avx512_add_support,
    .sample_secret = hqc_simd512_sample_secret,
    .sample_noise = hqc_simd512_sample_noise,
    .rs_encode = hqc_simd512_rs_encode,
    .rs_decode = hqc_simd512_rs_decode,
    .rm_encode_add = hqc_simd512_rm_encode_add,
    .rm_decode = hqc_simd512_rm_decode,
    .differ = hqc_simd512_differ,
};
