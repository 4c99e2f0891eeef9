#include "commands/options.h"

#include "io/fail.h"
#include "io/json.h"

#include <inttypes.h>
#include <string.h>

enum {
    WITH_RING = DFR_BOUND | DFR_SIMULATE,
    WITH_WEIGHTS = WITH_RING | DFR_SEARCH,
    RUNNING = DFR_SIMULATE | DFR_RESUME,
    SAVING = DFR_SIMULATE | DFR_MERGE,
    EVERY = WITH_WEIGHTS | RUNNING | SAVING,
};

static const struct {
    const char *name, *argument; /* a switch has no argument */
    unsigned commands;
    const char *help;
} table[OPTION_COUNT] = {
    [OPTION_SCHEME] = {"scheme", "NAME", WITH_WEIGHTS, "a named set; the options below change it"},
    [OPTION_CODE] = {"code", "CODE", WITH_RING, "rmrs (default), or bch for BCH with repetition"},
    [OPTION_N] = {"n", "N", WITH_RING, "size of the ring"},
    [OPTION_W] = {"w", "W", WITH_WEIGHTS, "weight of x and y"},
    [OPTION_WR] = {"wr", "W", WITH_WEIGHTS, "weight of r1 and r2"},
    [OPTION_WE] = {"we", "W", WITH_WEIGHTS, "weight of e (default: wr)"},
    [OPTION_N1] = {"n1", "N", WITH_RING, "length of the outer code"},
    [OPTION_K] = {"k", "K", WITH_WEIGHTS, "message length (default: 32 bytes; bch: 256 bits)"},
    [OPTION_N2] = {"n2", "N", WITH_WEIGHTS, "length of the inner code"},
    [OPTION_DELTA] = {"delta", "D", WITH_RING, "errors that bch corrects (default: all it can)"},
    [OPTION_LENGTHS] = {"lengths", "FIRST:LAST[:STEP]", WITH_RING,
                        "a series of outer lengths (default step: 2)"},
    [OPTION_FIT_N] = {"fit-n", NULL, WITH_RING, "give each length the smallest primitive prime n"},
    [OPTION_BASELINE] = {"baseline", "R", WITH_RING,
                         "add to each length a bch code with repetition R"},
    [OPTION_ALL] = {"all", NULL, DFR_BOUND, "a table of all the named sets"},
    [OPTION_P] = {"p", "P", DFR_BOUND, "a bit error rate to use instead of p*"},
    [OPTION_AGAINST] = {"against", "NAME", DFR_BOUND | DFR_SEARCH, "compare n with this set's"},
    [OPTION_TARGET] = {"target", "BITS", DFR_SEARCH, "fail at a rate of at most 2^-BITS"},
    [OPTION_BOUND] = {"bound", "BOUND", DFR_SEARCH, "improved (default) or simple"},
    [OPTION_TRIALS] = {"trials", "N", DFR_SIMULATE, "error vectors in all shards, such as 1e7"},
    [OPTION_SEED] = {"seed", "N", DFR_SIMULATE, "the seed (default: 1)"},
    [OPTION_SHARD] = {"shard", "I/N", DFR_SIMULATE, "run part I of N, counted from 1"},
    [OPTION_THREADS] = {"threads", "N", RUNNING, "threads (default: all cores)"},
    [OPTION_BACKEND] = {"backend", "NAME", RUNNING,
                        "ref, avx2, vpclmul or avx512 (default: the fastest)"},
    [OPTION_PARTIAL] = {"partial", NULL, DFR_MERGE, "allow missing and interrupted shards"},
    [OPTION_OUTPUT] = {"output", "FILE", SAVING, "also save the result, as JSON"},
    [OPTION_FORCE] = {"force", NULL, SAVING, "replace that file if it exists"},
    [OPTION_JSON] = {"json", NULL, EVERY, "print JSON"},
    [OPTION_CSV] = {"csv", NULL, EVERY, "print the series as CSV"},
    [OPTION_HELP] = {"help", NULL, EVERY, "print this help"},
};

const char *dfr_option_name(dfr_option option) {
    return table[option].name;
}

void dfr_print_options(unsigned command) {
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        if (table[i].commands & command) {
            const char *argument = table[i].argument != NULL ? table[i].argument : "";
            const int room = 25 - (int)strlen(table[i].name);
            printf("  --%s %-*s %s\n", table[i].name, room, argument, table[i].help);
        }
    }
}

/* Abbreviations are not accepted: a later option could make them ambiguous. */
static dfr_option find_option(unsigned command, const char *command_name, const char *text) {
    const char *full = strcmp(text, "-h") == 0 ? "--help" : text;
    const size_t length = strcspn(full, "=");
    for (size_t i = 0; i < OPTION_COUNT && full[1] == '-'; i++) {
        if (strlen(table[i].name) + 2 == length &&
            strncmp(full + 2, table[i].name, length - 2) == 0 && (table[i].commands & command)) {
            return (dfr_option)i;
        }
    }
    dfr_refuse("'%s' has no option %.*s; see 'hqc-dfr %s --help'", command_name, (int)length, full,
               command_name);
}

/* Takes the option at *next, and leaves *next at the last word that belongs to it. */
static void take_option(dfr_options *options, dfr_option option, char ***next) {
    const char *name = table[option].name, *equals = strchr(**next, '=');
    if (dfr_given(options, option)) {
        dfr_refuse("--%s is given twice", name);
    }
    if (table[option].argument == NULL) {
        if (equals != NULL) {
            dfr_refuse("--%s takes no value", name);
        }
        options->value[option] = "";
        return;
    }
    const char *value = equals != NULL ? equals + 1 : *++*next;
    if (value == NULL || *value == '\0' || strncmp(value, "--", 2) == 0) {
        dfr_refuse("--%s needs a value, %s", name, table[option].argument);
    }
    options->value[option] = value;
}

dfr_options dfr_parse_options(unsigned command, char **argv) {
    dfr_options options = {.operands = argv + 1};
    bool only_operands = false;
    for (char **next = argv + 1; *next != NULL; next++) {
        if (only_operands || (*next)[0] != '-' || (*next)[1] == '\0') {
            options.operands[options.operand_count++] = *next;
        } else if (strcmp(*next, "--") == 0) {
            only_operands = true;
        } else {
            take_option(&options, find_option(command, argv[0], *next), &next);
        }
    }
    return options;
}

void dfr_exclude(const dfr_options *options, dfr_option one, dfr_option other) {
    if (dfr_given(options, one) && dfr_given(options, other)) {
        dfr_refuse("--%s and --%s do not go together", table[one].name, table[other].name);
    }
}

uint64_t dfr_whole_option(const dfr_options *options, dfr_option option, uint64_t least,
                          uint64_t most, uint64_t fallback) {
    if (!dfr_given(options, option)) {
        return fallback;
    }
    uint64_t number;
    const char *end = dfr_read_whole(&number, options->value[option]);
    if (end == NULL || *end != '\0' || number < least || number > most) {
        dfr_refuse("--%s needs a whole number from %" PRIu64 " to %" PRIu64 ", not '%s'",
                   table[option].name, least, most, options->value[option]);
    }
    return number;
}

size_t dfr_list_option(uint32_t *numbers, const dfr_options *options, dfr_option option,
                       char separator, size_t least, size_t most) {
    const char *at = options->value[option];
    for (size_t count = 1; count <= most; count++) {
        uint64_t number;
        at = dfr_read_whole(&number, at);
        if (at == NULL || number > UINT32_MAX) {
            break;
        }
        numbers[count - 1] = (uint32_t)number;
        if (*at == '\0' && count >= least) {
            return count;
        }
        if (*at++ != separator) {
            break;
        }
    }
    dfr_refuse("--%s needs %s in whole numbers, not '%s'", table[option].name,
               table[option].argument, options->value[option]);
}

dfr_format dfr_format_option(const dfr_options *options) {
    dfr_exclude(options, OPTION_JSON, OPTION_CSV);
    if (dfr_given(options, OPTION_JSON)) {
        return DFR_JSON;
    }
    return dfr_given(options, OPTION_CSV) ? DFR_CSV : DFR_TEXT;
}
