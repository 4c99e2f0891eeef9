#include "analysis/search.h"
#include "analysis/schemes.h"
#include "commands/commands.h"
#include "commands/param_options.h"
#include "io/describe.h"
#include "io/fail.h"
#include "io/json.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* 128, -128 and 2^-128 all mean the same. */
static double log2_target(const dfr_options *options) {
    const char *text = options->value[OPTION_TARGET], *scheme = options->value[OPTION_SCHEME];
    if (text == NULL) {
        const uint32_t level = scheme != NULL ? dfr_scheme_named(scheme).level : 0;
        if (level == 0) {
            dfr_refuse("--target is missing: 128 asks for a failure rate of at most 2^-128");
        }
        return -(double)level;
    }
    double bits;
    const char *end = dfr_read_real(&bits, text + (strncmp(text, "2^-", 3) == 0 ? 3 : 0));
    if (end == NULL || *end != '\0' || fabs(bits) < 1) {
        dfr_refuse("--target needs at least 1 bit, such as 128 for 2^-128, not '%s'", text);
    }
    return -fabs(bits);
}

static const char *const bound_names[] = {"improved", "simple", "capped"};

static dfr_bound_kind bound_option(const dfr_options *options) {
    const char *name = options->value[OPTION_BOUND];
    for (dfr_bound_kind kind = DFR_IMPROVED; kind <= DFR_CAPPED; kind++) {
        if (name == NULL || strcmp(name, bound_names[kind]) == 0) {
            return kind;
        }
    }
    dfr_refuse("unknown bound '%s': choose improved, simple or capped", name);
}

static dfr_goal goal_options(const dfr_options *options) {
    dfr_goal goal = {.given = dfr_weight_options(options)};
    goal.log2_target = log2_target(options);
    goal.given = dfr_with_code(goal.given, DFR_RMRS);
    if (dfr_given(options, OPTION_K)) { /* it counts bytes, even after the name of a baseline */
        goal.given.k = (uint32_t)dfr_whole_option(options, OPTION_K, 1, DFR_MAX_RS_LENGTH - 2, 0);
    }
    goal.given.n2 = (uint32_t)dfr_whole_option(options, OPTION_N2, 1, DFR_MAX_N, 0);
    dfr_check_inner_code(DFR_RMRS, goal.given.n2);
    goal.bound = bound_option(options);
    return goal;
}

static void describe_answer(dfr_row *row, const dfr_options *options, const dfr_params *params) {
    const dfr_option against = dfr_given(options, OPTION_AGAINST) ? OPTION_AGAINST : OPTION_SCHEME;
    dfr_describe_analysis(row, params, dfr_p_star(params));
    dfr_describe_gain(row, params, options->value[against]);
}

int dfr_search_command(const dfr_options *options) {
    const dfr_format format = dfr_format_option(options);
    const dfr_goal goal = goal_options(options);
    dfr_answers found;
    dfr_search(&found, &goal);
    if (found.count == 0) {
        dfr_fail("with these weights no code reaches 2^%g in a ring of up to %d bits",
                 goal.log2_target, DFR_MAX_N);
    }

    dfr_row best = {0}, *rows = dfr_allocate(found.count, sizeof *rows);
    dfr_add_number(&best, "log2_target", "log2 target", goal.log2_target, 2);
    dfr_add_word(&best, "bound", "bound that must reach it", bound_names[goal.bound]);
    dfr_add_flag(&best, "attack_cost_estimated", NULL, false);
    describe_answer(&best, options, &found.answer[found.best]);
    for (size_t i = 0; i < found.count; i++) {
        describe_answer(&rows[i], options, &found.answer[i]);
    }

    dfr_report report = dfr_report_begin(stdout, format, "The smallest ring for a failure rate");
    dfr_report_summary(&report, &best);
    dfr_report_analyses(&report, "multiplicities",
                        "The best for each multiplicity (rates are log2; sizes are bytes)", rows,
                        found.count);
    dfr_report_note(&report, "This search does not estimate the cost of any attack. Check "
                             "separately that n and\nthe weights give the security that you need.");
    dfr_report_end(&report);
    free(rows);
    return 0;
}
