/* The command line. Whatever is wrong with it ends the program with a message. */
#ifndef DFR_OPTIONS_H
#define DFR_OPTIONS_H

#include "command_line.h"
#include "io/report.h"

#include <stdint.h>

enum {
    DFR_BOUND = 1,
    DFR_SIMULATE = 2,
    DFR_SEARCH = 4,
    DFR_MERGE = 8,
    DFR_RESUME = 16,
    DFR_ESTIMATE = 32,
};

typedef enum dfr_option {
    OPTION_SCHEME,
    OPTION_CODE,
    OPTION_N,
    OPTION_W,
    OPTION_WR,
    OPTION_WE,
    OPTION_N1,
    OPTION_K,
    OPTION_N2,
    OPTION_DELTA,
    OPTION_LENGTHS,
    OPTION_FIT_N,
    OPTION_BASELINE,
    OPTION_ALL,
    OPTION_P,
    OPTION_AGAINST,
    OPTION_TARGET,
    OPTION_BOUND,
    OPTION_TRIALS,
    OPTION_CHANNEL,
    OPTION_REPLICAS,
    OPTION_PARTICLES,
    OPTION_STEPS,
    OPTION_SEED,
    OPTION_SHARD,
    OPTION_THREADS,
    OPTION_BACKEND,
    OPTION_PARTIAL,
    OPTION_OUTPUT,
    OPTION_FORCE,
    OPTION_JSON,
    OPTION_CSV,
    OPTION_COUNT,
} dfr_option;

typedef command_line dfr_options;

/* Takes main's argv, and reorders it. If it fails, the options hold the mistake. */
bool dfr_parse_options(dfr_options *options, char **argv);

/* Refuses any option that the command does not take. */
void dfr_check_options(const dfr_options *options, unsigned command);

void dfr_print_options(unsigned command);

const char *dfr_option_name(dfr_option option);

static inline bool dfr_given(const dfr_options *options, dfr_option option) {
    return options->value[option] != NULL;
}

/* Refuses the two together. */
void dfr_exclude(const dfr_options *options, dfr_option one, dfr_option other);

uint64_t dfr_whole_option(const dfr_options *options, dfr_option option, uint64_t least,
                          uint64_t most, uint64_t fallback);

/* From `least` to `most` whole numbers with a separator between them. Returns how many. */
size_t dfr_list_option(uint32_t *numbers, const dfr_options *options, dfr_option option,
                       char separator, size_t least, size_t most);

dfr_format dfr_format_option(const dfr_options *options);

#endif
