/* The parameter sets that have names: the library's, and the baselines of the paper. */
#ifndef DFR_SCHEMES_H
#define DFR_SCHEMES_H

#include "analysis/params.h"

typedef struct dfr_scheme {
    const char *name;
    const char *alias;    /* the paper's name for it in simulations, or NULL */
    const char *baseline; /* what the paper compares its size with, or NULL */
    uint32_t level;       /* it is meant to fail at a rate below 2^-level; 0 if unknown */
    dfr_params params;
} dfr_scheme;

size_t dfr_scheme_count(void);
dfr_scheme dfr_scheme_at(size_t index);

/* In any spelling that set_names.h allows. Refuses an unknown name. */
dfr_scheme dfr_scheme_named(const char *name);

/* The set that has these parameters, or else one called "custom". */
dfr_scheme dfr_scheme_of(const dfr_params *params);

#endif
