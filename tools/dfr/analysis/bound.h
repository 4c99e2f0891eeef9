/*
 * The failure analysis of Aragon, Gaborit and Zemor, "HQC-RMRS, an instantiation of the HQC
 * encryption framework with a more efficient auxiliary error-correcting code".
 */
#ifndef DFR_BOUND_H
#define DFR_BOUND_H

#include "analysis/params.h"

/* Base-2 logarithms of a rate, at most 0. For the baseline they are all equal. */
typedef struct dfr_bounds {
    double simple, improved;
    double capped; /* not the paper's: see capped.h */
} dfr_bounds;

/* The probability that a given bit is set in x r2, and in e' = x r2 + r1 y + e (section 3). */
double dfr_p_tilde(const dfr_params *params);
double dfr_p_star(const dfr_params *params);

/* How often an inner word is decoded wrongly if its bits flip independently (section 4.2). */
dfr_bounds dfr_inner_bounds(const dfr_params *params, double p);

/* The same from dfr_capped_shares, which are slow to compute. With NULL, `capped` is 0. */
dfr_bounds dfr_reed_muller_bounds(uint32_t n2, double p, const double *capped_shares);

/* How often more than delta of n1 independent inner words are wrong. */
dfr_bounds dfr_outer_bounds(const dfr_params *params, dfr_bounds inner);

/* All three steps. */
dfr_bounds dfr_failure_bounds(const dfr_params *params);

#endif
