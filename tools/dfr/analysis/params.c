#include "analysis/params.h"

#include "analysis/primes.h"
#include "common/scheme/params.h"
#include "io/fail.h"

#include <inttypes.h>
#include <strings.h>

enum { MAX_SWEEP_LENGTHS = 1000 };

static const char *const code_names[] = {"rmrs", "bch", "none"};

const char *dfr_code_name(dfr_code code) {
    return code_names[code];
}

dfr_code dfr_code_by_name(const char *name) {
    if (strcasecmp(name, code_names[DFR_RMRS]) == 0) {
        return DFR_RMRS;
    }
    return strcasecmp(name, code_names[DFR_BCH]) == 0 ? DFR_BCH : DFR_NO_CODE;
}

dfr_params dfr_with_code(dfr_params params, dfr_code code) {
    if (code != params.code) {
        params.k = code == DFR_BCH ? 8 * params.k : params.k / 8;
        params.code = code;
    }
    return params;
}

/* The degree that the root alpha^exponent adds to a generator that has all the lower ones. */
static uint32_t new_conjugates(uint32_t exponent, uint32_t order) {
    uint32_t count = 1;
    for (uint32_t next = 2 * exponent % order; next != exponent; next = 2 * next % order) {
        if (next < exponent) {
            return 0;
        }
        count++;
    }
    return count;
}

/* Of the narrow-sense binary BCH code that is shortened from the next length 2^m - 1. */
static uint32_t bch_delta(uint32_t length, uint32_t dimension) {
    uint32_t order = 1, parity = 0, delta = 0;
    while (order < length) {
        order = 2 * order + 1;
    }
    for (; 2 * delta + 1 < order; delta++) {
        parity += new_conjugates(2 * delta + 1, order);
        if (parity > length - dimension) {
            break;
        }
    }
    return delta;
}

static uint32_t designed_delta(const dfr_params *params) {
    return params->code == DFR_BCH ? bch_delta(params->n1, params->k)
                                   : (params->n1 - params->k) / 2;
}

void dfr_check_inner_code(dfr_code code, uint32_t n2) {
    if (code == DFR_BCH && n2 % 2 == 0) {
        dfr_refuse("a majority vote needs an odd repetition length, not %u", n2);
    }
    if (code == DFR_RMRS && n2 % DFR_RM_BITS != 0) {
        dfr_refuse("n2 = %u is not a multiple of %d, the length of the Reed-Muller code "
                   "(for BCH with repetition, add --code bch)",
                   n2, DFR_RM_BITS);
    }
    if (code == DFR_RMRS && n2 > DFR_MAX_COPIES * DFR_RM_BITS) {
        dfr_refuse("n2 = %u is more than %d copies of the Reed-Muller code", n2, DFR_MAX_COPIES);
    }
}

static void check_range(const char *name, uint32_t value, uint32_t least, const char *limit_name,
                        uint32_t limit) {
    if (value < least) {
        dfr_refuse("%s must be at least %u", name, least);
    }
    if (value >= limit) {
        dfr_refuse("%s = %u must be less than %s = %u", name, value, limit_name, limit);
    }
}

static void check_size(const char *name, uint32_t value) {
    if (value < 1 || value > DFR_MAX_N) {
        dfr_refuse("%s = %u must be from 1 to %d", name, value, DFR_MAX_N);
    }
}

static uint32_t checked_delta(const dfr_params *params) {
    dfr_check_inner_code(params->code, params->n2);
    if (params->code == DFR_RMRS && params->n1 > DFR_MAX_RS_LENGTH) {
        dfr_refuse("n1 = %u is too long: a Reed-Solomon code over GF(256) has at most %d symbols",
                   params->n1, DFR_MAX_RS_LENGTH);
    }
    check_range("k", params->k, 1, params->code == DFR_BCH ? "the BCH length n1" : "n1",
                params->n1);
    const uint32_t designed = designed_delta(params);
    if (params->delta > designed) {
        dfr_refuse("delta = %u is too large: the outer code [%u, %u] corrects at most %u symbols",
                   params->delta, params->n1, params->k, designed);
    }
    return params->delta > 0 ? params->delta : designed;
}

dfr_params dfr_checked(dfr_params params) {
    check_size("n", params.n);
    check_size("n1", params.n1);
    check_size("n2", params.n2);
    check_range("w", params.w, 1, "n", params.n);
    check_range("wr", params.wr, 1, "n", params.n);
    check_range("we", params.we, 0, "n", params.n);
    if (params.code == DFR_NO_CODE) {
        params.k = params.delta = 0;
    } else {
        params.delta = checked_delta(&params);
    }
    const uint64_t bits = (uint64_t)params.n1 * params.n2;
    if (bits > params.n) {
        dfr_refuse("the code does not fit in the ring: n1 * n2 = %u * %u = %" PRIu64
                   " exceeds n = %u",
                   params.n1, params.n2, bits, params.n);
    }
    return params;
}

dfr_params dfr_in_smallest_ring(dfr_params params) {
    params.n = DFR_MAX_N;
    params = dfr_checked(params);
    params.n = dfr_next_primitive_prime(dfr_code_bits(&params));
    return dfr_checked(params);
}

uint32_t dfr_public_key_bytes(const dfr_params *params) {
    return HQC_HASH_BYTES + (params->n + 7) / 8;
}

uint32_t dfr_ciphertext_bytes(const dfr_params *params) {
    return (params->n + 7) / 8 + (dfr_code_bits(params) + 7) / 8 + HQC_SALT_BYTES;
}

static dfr_params with_length(dfr_params params, uint32_t n1, uint32_t fit_n) {
    if (n1 != params.n1) {
        params.n1 = n1;
        params.delta = 0;
    }
    return fit_n ? dfr_in_smallest_ring(params) : dfr_checked(params);
}

/* The baseline that carries the same message in no more bits. */
static dfr_params baseline_for(dfr_params params, uint32_t repetition) {
    if (params.code != DFR_RMRS) {
        dfr_refuse("--baseline compares with the code rmrs, but this code is the baseline already");
    }
    params = dfr_with_code(params, DFR_BCH);
    params.n1 = dfr_code_bits(&params) / repetition;
    params.n2 = repetition;
    params.delta = 0;
    return dfr_checked(params);
}

dfr_params *dfr_expand_sweep(const dfr_params *params, const dfr_sweep *sweep, size_t *count) {
    const dfr_sweep single = {params->n1, params->n1, 1, 0, 0};
    const dfr_sweep *series = sweep->step > 0 ? sweep : &single;
    if (series->first > series->last) {
        dfr_refuse("the first length, %u, is above the last, %u", series->first, series->last);
    }
    const uint32_t steps = (series->last - series->first) / series->step;
    if (steps >= MAX_SWEEP_LENGTHS) {
        dfr_refuse("a series has at most %d lengths: choose a larger step", MAX_SWEEP_LENGTHS);
    }
    dfr_params *members = dfr_allocate(2 * ((size_t)steps + 1), sizeof *members);
    *count = 0;
    for (uint32_t i = 0; i <= steps; i++) {
        const dfr_params member =
            with_length(*params, series->first + i * series->step, series->fit_n);
        members[(*count)++] = member;
        if (series->baseline > 0) {
            members[(*count)++] = baseline_for(member, series->baseline);
        }
    }
    return members;
}
