#include "analysis/primes.h"
#include "analysis/schemes.h"
#include "commands/commands.h"
#include "commands/param_options.h"
#include "io/describe.h"
#include "io/fail.h"
#include "io/json.h"

#include <stdlib.h>

static double bit_error_rate(const dfr_options *options, const dfr_params *params) {
    if (!dfr_given(options, OPTION_P)) {
        return dfr_p_star(params);
    }
    double p;
    const char *end = dfr_read_real(&p, options->value[OPTION_P]);
    if (end == NULL || *end != '\0' || p <= 0 || p > 0.5) {
        dfr_refuse("--p needs a number above 0 and at most 0.5, not '%s'",
                   options->value[OPTION_P]);
    }
    return p;
}

static void describe(dfr_row *row, const dfr_options *options, const dfr_params *params) {
    const dfr_scheme scheme = dfr_scheme_of(params);
    const char *against = options->value[OPTION_AGAINST];
    dfr_describe_analysis(row, params, bit_error_rate(options, params));
    dfr_describe_nominal(row, params);
    dfr_describe_gain(row, params, against != NULL ? against : scheme.baseline);
}

static void report_caveats(dfr_report *report, const dfr_params *params) {
    const uint32_t level = dfr_scheme_of(params).level;
    if (level > 0 && dfr_failure_bounds(params).improved > -(double)level) {
        dfr_report_note(report, "The improved bound does not reach the nominal rate.");
    }
    if (!dfr_is_primitive_prime(params->n)) {
        dfr_report_note(report, "n is not a primitive prime, which HQC's security requires.");
    }
}

static dfr_params *all_schemes(const dfr_options *options, size_t *count) {
    for (dfr_option option = OPTION_SCHEME; option < OPTION_ALL; option++) {
        dfr_exclude(options, OPTION_ALL, option);
    }
    *count = dfr_scheme_count();
    dfr_params *sets = dfr_allocate(*count, sizeof *sets);
    for (size_t i = 0; i < *count; i++) {
        sets[i] = dfr_scheme_at(i).params;
    }
    return sets;
}

static dfr_params *given_sets(const dfr_options *options, size_t *count) {
    const dfr_params params = dfr_param_options(options, true);
    const dfr_sweep sweep = dfr_sweep_options(options, &params, params.n1);
    return dfr_expand_sweep(&params, &sweep, count);
}

int dfr_bound_command(const dfr_options *options) {
    const dfr_format format = dfr_format_option(options);
    size_t count;
    dfr_params *sets =
        dfr_given(options, OPTION_ALL) ? all_schemes(options, &count) : given_sets(options, &count);
    dfr_row *rows = dfr_allocate(count, sizeof *rows);
    for (size_t i = 0; i < count; i++) {
        describe(&rows[i], options, &sets[i]);
    }

    dfr_report report = dfr_report_begin(stdout, format, "Bounds on the decryption failure rate");
    if (count == 1 && format != DFR_CSV && !dfr_given(options, OPTION_LENGTHS)) {
        dfr_report_summary(&report, &rows[0]);
        report_caveats(&report, &sets[0]);
    } else {
        dfr_report_analyses(&report, "bounds", "Rates are log2; sizes are bytes", rows, count);
    }
    dfr_report_note(&report,
                    "The bounds take the bits of the error vector to be independent. Real errors\n"
                    "can fail more often than that allows: see 'hqc-dfr estimate'.");
    dfr_report_end(&report);
    free(rows);
    free(sets);
    return 0;
}
