#include "analysis/capped.h"

#include "analysis/binomial.h"
#include "analysis/params.h"
#include "io/fail.h"

#include <math.h>
#include <stdlib.h>

/* Skips the terms that cannot change it, which are nearly all in a long code. */
static double log2_sum_of(const double *terms, size_t count) {
    double largest = -INFINITY, sum = 0;
    for (size_t i = 0; i < count; i++) {
        largest = terms[i] > largest ? terms[i] : largest;
    }
    for (size_t i = 0; i < count; i++) {
        if (terms[i] > largest - 64) {
            sum += exp2(terms[i] - largest);
        }
    }
    return largest + log2(sum);
}

static double *log2_choices(uint32_t n) {
    double *row = dfr_allocate((size_t)n + 1, sizeof *row);
    for (uint32_t k = 0; k <= n; k++) {
        row[k] = dfr_log2_choose(n, k);
    }
    return row;
}

/*
 * A rival differs in d bits, and wins with j > d/2 errors there. Two rivals split the word into
 * four parts of d/2 bits, and both tie if three of them hold j, d/2 - j and d/2 - j errors. Ties
 * count half. Errors lighter than d/2 do no harm, and from weight d on the cap always applies.
 */
double *dfr_capped_shares(uint32_t n2) {
    const uint32_t d = n2 / 2, half = d / 2;
    double *shares = dfr_allocate((size_t)n2 + 1, sizeof *shares);
    double *terms = dfr_allocate((size_t)n2, sizeof *terms);
    double *of_d = log2_choices(d), *of_half = log2_choices(half);
    const double rivals = log2(DFR_RIVALS), pairs = dfr_log2_choose(DFR_RIVALS, 2);
    for (uint32_t weight = 0; weight < d; weight++) {
        size_t count = 0;
        for (uint32_t j = half; j <= weight; j++) {
            terms[count++] = rivals + of_d[j] + of_d[weight - j] - (j == half);
        }
        for (uint32_t j = d - weight; j <= half; j++) {
            terms[count++] = pairs + 3 * of_half[j] + of_half[weight + j - d] - 1;
        }
        shares[weight] = fmin(0, log2_sum_of(terms, count) - dfr_log2_choose(n2, weight));
    }
    free(of_half);
    free(of_d);
    free(terms);
    return shares;
}

double dfr_capped_bound(const double *shares, uint32_t n2, double p) {
    const dfr_binomial weights = dfr_binomial_law(n2, log2(p));
    double sum = -INFINITY;
    for (uint32_t weight = n2 / 4; weight <= n2; weight++) {
        sum = dfr_log2_add(sum, shares[weight] + dfr_log2_exactly(weights, weight));
    }
    return fmin(0, sum);
}
