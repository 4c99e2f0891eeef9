/* Turns each row of sets.h into an hqc_params. */
#include "common/scheme/params.h"

#include "common/scheme/sets.h"

#define DEFINE(id, name_, n_, n1, k, n2, w_, wr_, tag_, spare_)                                    \
    _Static_assert(HQC_MIN_N <= (n_) && (n_) <= HQC_MAX_N && (n_) % 2 == 1 &&                      \
                       (n1) * (n2) <= (n_) && (n1) <= HQC_MAX_N1 && (k) <= HQC_MAX_K &&            \
                       ((n1) - (k)) % 2 == 0 && (n1) - (k) <= 2 * HQC_MAX_DELTA &&                 \
                       (n2) % 128 == 0 && (n2) <= 128 * HQC_MAX_COPIES &&                          \
                       (wr_) <= HQC_MAX_SUPPORT && (w_) + (spare_) <= HQC_MAX_SUPPORT,             \
                   name_ " is outside what the kernels are built for");                            \
    extern const hqc_rs_tables hqc_rs_tables_##id;                                                 \
    const hqc_params hqc_params_##id = {                                                           \
        .name = (name_),                                                                           \
        .n = (n_),                                                                                 \
        .w = (w_),                                                                                 \
        .wr = (wr_),                                                                               \
        .spare = (spare_),                                                                         \
        .tag = (tag_),                                                                             \
        .candidate_limit = (UINT32_C(1) << 24) / (n_) * (n_),                                      \
        .reciprocal = (UINT32_C(1) << 30) / (n_),                                                  \
        .code = {n1, k, ((n1) - (k)) / 2, (n2) / 128, &hqc_rs_tables_##id},                        \
    };

HQC_SETS(DEFINE)
