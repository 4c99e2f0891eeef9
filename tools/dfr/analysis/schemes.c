#include "analysis/schemes.h"

#include "common/scheme/sets.h"
#include "io/fail.h"
#include "set_names.h"

#include <stdbool.h>
#include <string.h>

#define LIBRARY_SET(id, name_, n, n1, k, n2, w, wr, ...)                                           \
    {name_, {DFR_RMRS, n, w, wr, wr, n1, k, n2, ((n1) - (k)) / 2}},

/* BCH-128, -192 and -256 are HQC's parameters in the second round of NIST's process. */
static const struct {
    const char *name;
    dfr_params params;
} sets[] = {
    HQC_SETS(LIBRARY_SET) /* then the baselines */
    {"BCH-128", {DFR_BCH, 24677, 67, 77, 77, 796, 256, 31, 60}},
    {"BCH-128-short", {DFR_BCH, 23869, 67, 77, 77, 766, 256, 31, 57}},
    {"BCH-192", {DFR_BCH, 46747, 101, 117, 117, 766, 256, 61, 57}},
    {"BCH-256", {DFR_BCH, 70853, 133, 153, 153, 796, 256, 89, 60}},
};

/* What is known about a set besides its parameters. */
static const dfr_scheme facts[] = {
    {.name = "HQC-1", .level = 128},
    {.name = "HQC-3", .level = 192},
    {.name = "HQC-5", .level = 256},
    {.name = "HQC-RMRS-128", .level = 128, .baseline = "BCH-128", .alias = "set-II"},
    {.name = "HQC-RMRS-192", .level = 192, .baseline = "BCH-192"},
    {.name = "HQC-RMRS-256", .level = 256, .baseline = "BCH-256"},
    {.name = "BCH-128", .level = 128},
    {.name = "BCH-128-short", .level = 128, .baseline = "BCH-128", .alias = "set-I"},
    {.name = "BCH-192", .level = 192},
    {.name = "BCH-256", .level = 256},
};

size_t dfr_scheme_count(void) {
    return sizeof sets / sizeof sets[0];
}

dfr_scheme dfr_scheme_at(size_t index) {
    dfr_scheme scheme = {.name = sets[index].name};
    for (size_t i = 0; i < sizeof facts / sizeof facts[0]; i++) {
        if (strcmp(facts[i].name, scheme.name) == 0) {
            scheme = facts[i];
        }
    }
    scheme.params = sets[index].params;
    return scheme;
}

static const char *name_by_index(size_t index) {
    return index < dfr_scheme_count() ? sets[index].name : NULL;
}

dfr_scheme dfr_scheme_named(const char *name) {
    for (size_t i = 0; i < dfr_scheme_count(); i++) {
        const dfr_scheme scheme = dfr_scheme_at(i);
        if (spells_set(name, scheme.name) ||
            (scheme.alias != NULL && spells_set(name, scheme.alias))) {
            return scheme;
        }
    }
    char why[512];
    explain_unknown_set(why, sizeof why, name, name_by_index);
    dfr_refuse("%s", why);
}

static bool describes(const dfr_params *a, const dfr_params *b) {
    const bool same_code = a->code == b->code && a->k == b->k && a->delta == b->delta;
    return a->n == b->n && a->w == b->w && a->wr == b->wr && a->we == b->we && a->n1 == b->n1 &&
           a->n2 == b->n2 && (same_code || a->code == DFR_NO_CODE);
}

dfr_scheme dfr_scheme_of(const dfr_params *params) {
    for (size_t i = 0; i < dfr_scheme_count(); i++) {
        if (describes(params, &sets[i].params)) {
            return dfr_scheme_at(i);
        }
    }
    return (dfr_scheme){.name = "custom", .params = *params};
}
