#include "analysis/bound.h"

#include "analysis/binomial.h"
#include "analysis/capped.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

/* P(overlap = l + 1) / P(overlap = l), for random supports of w and wr positions among n. */
static double overlap_ratio(const dfr_params *params, double l) {
    const double n = params->n, w = params->w, wr = params->wr;
    return (w - l) * (wr - l) / ((l + 1) * (n - w - wr + l + 1));
}

/*
 * A bit of the product is the parity of such an overlap. Its law is summed outwards from the mode
 * without libm, because simulations depend on the result and must agree between machines.
 */
double dfr_p_tilde(const dfr_params *params) {
    const uint32_t mode =
        (uint32_t)((uint64_t)(params->w + 1) * (params->wr + 1) / (params->n + 2));
    double by_parity[2] = {0, 0}, term = 1;
    for (uint32_t l = mode; term > DBL_MIN; l++) {
        by_parity[l % 2] += term;
        term *= overlap_ratio(params, l);
    }
    term = 1;
    for (uint32_t l = mode; l > 0 && l + params->n > params->w + params->wr && term > DBL_MIN;) {
        l--;
        term /= overlap_ratio(params, l);
        by_parity[l % 2] += term;
    }
    return by_parity[1] / (by_parity[0] + by_parity[1]);
}

static double exclusive_or(double p, double q) {
    return p * (1 - q) + q * (1 - p);
}

double dfr_p_star(const dfr_params *params) {
    const double p_tilde = dfr_p_tilde(params);
    return exclusive_or(exclusive_or(p_tilde, p_tilde), (double)params->we / params->n);
}

/*
 * Two rivals that both tie with the word sent. Their supports split into three parts of d/2 bits,
 * which must hold j, d/2 - j and d/2 - j errors.
 */
static double log2_double_tie(uint32_t half_distance, double log2_p) {
    const dfr_binomial part = dfr_binomial_law(half_distance, log2_p);
    double sum = -INFINITY;
    for (uint32_t j = 0; j <= half_distance; j++) {
        const double shared = dfr_log2_exactly(part, j);
        sum = dfr_log2_add(sum, shared + 2 * dfr_log2_exactly(part, half_distance - j));
    }
    return sum;
}

dfr_bounds dfr_reed_muller_bounds(uint32_t n2, double p, const double *capped_shares) {
    const uint32_t distance = n2 / 2, half = distance / 2;
    const dfr_binomial errors = dfr_binomial_law(distance, log2(p));
    const double loss = log2(DFR_RIVALS) + dfr_log2_more_than(errors, half);
    const double tie = log2(DFR_RIVALS) + dfr_log2_exactly(errors, half);
    const double double_tie = dfr_log2_choose(DFR_RIVALS, 2) + log2_double_tie(half, log2(p));
    /* The simple bound counts every tie as a failure; the improved one, half of a single tie. */
    return (dfr_bounds){
        .simple = fmin(0, dfr_log2_add(loss, tie)),
        .improved = fmin(0, dfr_log2_add(loss, dfr_log2_add(tie, double_tie) - 1)),
        .capped = capped_shares != NULL ? dfr_capped_bound(capped_shares, n2, p) : 0,
    };
}

dfr_bounds dfr_inner_bounds(const dfr_params *params, double p) {
    if (params->code == DFR_BCH) {
        const uint32_t minority = params->n2 / 2;
        const double outvoted = dfr_log2_more_than(dfr_binomial_law(params->n2, log2(p)), minority);
        return (dfr_bounds){outvoted, outvoted, outvoted};
    }
    double *shares = dfr_capped_shares(params->n2);
    const dfr_bounds bounds = dfr_reed_muller_bounds(params->n2, p, shares);
    free(shares);
    return bounds;
}

dfr_bounds dfr_outer_bounds(const dfr_params *params, dfr_bounds inner) {
    return (dfr_bounds){
        dfr_log2_more_than(dfr_binomial_law(params->n1, inner.simple), params->delta),
        dfr_log2_more_than(dfr_binomial_law(params->n1, inner.improved), params->delta),
        dfr_log2_more_than(dfr_binomial_law(params->n1, inner.capped), params->delta),
    };
}

dfr_bounds dfr_failure_bounds(const dfr_params *params) {
    return dfr_outer_bounds(params, dfr_inner_bounds(params, dfr_p_star(params)));
}
