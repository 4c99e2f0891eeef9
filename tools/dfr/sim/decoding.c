/* The failure rates of the inner code and of the concatenated code, on both kinds of error. */
#include "io/describe.h"
#include "io/fail.h"
#include "sim/workers.h"

#include <math.h>
#include <stdlib.h>

enum { HQC, BSC, CHANNELS };

static const char rate_note[] =
    "Rates are log2, with 95 % confidence intervals. With no failure, '<' gives the upper limit.\n"
    "BSC is the binary symmetric channel with the bit error rate p*.";

static void draw_errors(dfr_tally *tally, const dfr_stage *stage, dfr_trial trial) {
    if (stage->bits_to_draw > 0) {
        dfr_draw_hqc_errors(&tally->channel, &stage->codec.params, stage->bits_to_draw, trial);
        dfr_draw_bsc_errors(&tally->channel, stage->bsc_threshold, stage->bits_to_draw, trial);
    }
}

static const uint8_t *errors_of(const dfr_tally *tally, size_t channel) {
    return channel == HQC ? tally->channel.hqc_errors : tally->channel.bsc_errors;
}

/* For each channel, how many of a vector's n1 inner words were wrong; then, wrong or tied. */
static dfr_shape inner_shape(const dfr_run *run) {
    return (dfr_shape){CHANNELS, run->plan.params.n1 + 1, CHANNELS};
}

static void count_inner(dfr_tally *tally, dfr_trial trial) {
    const dfr_codec *codec = &tally->stages->codec;
    draw_errors(tally, tally->stages, trial);
    for (size_t channel = 0; channel < CHANNELS; channel++) {
        const uint8_t *errors = errors_of(tally, channel);
        const size_t wrong = dfr_wrong_symbols(codec, tally->channel.word, errors, trial);
        const size_t or_tied = dfr_wrong_or_tied_symbols(codec, tally->channel.word, errors);
        tally->counts[channel * (codec->params.n1 + 1) + wrong]++;
        tally->counts[(CHANNELS + channel) * (codec->params.n1 + 1) + or_tied]++;
    }
}

static void describe_ties(dfr_row *row, const dfr_run *run, size_t channel) {
    const dfr_histogram sample = dfr_run_histogram(run, CHANNELS + channel);
    const dfr_estimate unknown = {NAN, NAN, NAN};
    dfr_add_number(row, "failures_with_ties", "with ties",
                   run->lacks_ties ? NAN : dfr_histogram_sum(sample), 0);
    dfr_add_estimate(
        row, "log2_rate_with_ties", "rate with ties",
        run->lacks_ties ? unknown : dfr_estimate_log2(dfr_estimate_grouped_rate(sample)), 2);
}

static void report_inner(dfr_report *report, const dfr_run *run) {
    const dfr_params *params = &run->plan.params;
    const double p = dfr_p_star(params);
    dfr_row summary = {0}, rows[CHANNELS] = {0};
    dfr_add_number(&summary, "p_star", "bit error rate of e', p*", p, 5);
    dfr_describe_inner_bounds(&summary, params->code, dfr_inner_bounds(params, p));
    dfr_report_summary(report, &summary);
    for (size_t channel = 0; channel < CHANNELS; channel++) {
        const dfr_histogram sample = dfr_run_histogram(run, channel);
        dfr_row *row = &rows[channel];
        dfr_add_word(row, "errors", "errors", channel == HQC ? "HQC" : "BSC");
        dfr_add_number(row, "words", "inner words", (double)run->done * params->n1, 0);
        dfr_add_number(row, "failures", "failures", dfr_histogram_sum(sample), 0);
        dfr_add_estimate(row, "log2_rate", "rate",
                         dfr_estimate_log2(dfr_estimate_grouped_rate(sample)), 2);
        describe_ties(row, run, channel);
    }
    dfr_report_series(report, &(dfr_table){"rates", "Observed failures", rows, CHANNELS});
    dfr_report_note(report, rate_note);
    dfr_report_note(report, run->lacks_ties
                                ? "The stored run has no count of ties."
                                : "'With ties' counts every tie between words as a failure.");
}

/* For each code and then each channel, the successes and the failures. */
static dfr_shape concatenated_shape(const dfr_run *run) {
    for (size_t i = 0; i < run->code_count; i++) {
        dfr_check_decodable(&run->codes[i]);
    }
    return (dfr_shape){run->code_count * CHANNELS, 2, 0};
}

static void count_concatenated(dfr_tally *tally, dfr_trial trial) {
    for (size_t i = 0; i < tally->stage_count; i++) {
        const dfr_stage *stage = &tally->stages[i];
        draw_errors(tally, stage, trial);
        for (size_t channel = 0; channel < CHANNELS; channel++) {
            const bool fails = dfr_decoding_fails(&stage->codec, tally->channel.word,
                                                  errors_of(tally, channel), trial);
            tally->counts[2 * (i * CHANNELS + channel) + fails]++;
        }
    }
}

static void describe_code(dfr_row *row, const dfr_run *run, size_t index) {
    static const char *const names[CHANNELS][4] = {
        {"hqc_failures", "failures", "log2_hqc", "HQC errors"},
        {"bsc_failures", "failures", "log2_bsc", "BSC"},
    };
    const dfr_params *code = &run->codes[index];
    dfr_add_word(row, "code", "code", dfr_code_name(code->code));
    dfr_add_number(row, "n", "n", code->n, 0);
    dfr_add_number(row, "n1", "n1", code->n1, 0);
    dfr_add_number(row, "k", NULL, code->k, 0);
    dfr_add_number(row, "delta", "delta", code->delta, 0);
    dfr_add_number(row, "n2", NULL, code->n2, 0);
    dfr_add_number(row, "p_star", NULL, dfr_p_star(code), 5);
    dfr_add_number(row, "trials", NULL, (double)run->done, 0);
    for (size_t channel = 0; channel < CHANNELS; channel++) {
        const double failures = (double)dfr_run_histogram(run, index * CHANNELS + channel).count[1];
        dfr_add_number(row, names[channel][0], names[channel][1], failures, 0);
        dfr_add_estimate(row, names[channel][2], names[channel][3],
                         dfr_estimate_log2(dfr_estimate_rate(failures, (double)run->done)), 2);
    }
    const dfr_bounds bounds = dfr_failure_bounds(code);
    dfr_add_number(row, "log2_dfr_simple", NULL, bounds.simple, 2);
    dfr_add_number(row, "log2_dfr", "bound", bounds.improved, 2);
}

static void report_concatenated(dfr_report *report, const dfr_run *run) {
    dfr_row *rows = dfr_allocate(run->code_count, sizeof *rows);
    for (size_t i = 0; i < run->code_count; i++) {
        describe_code(&rows[i], run, i);
    }
    const char *caption = "Observed failures, and the improved bound";
    dfr_report_series(report, &(dfr_table){"rates", caption, rows, run->code_count});
    dfr_report_note(report, rate_note);
    free(rows);
}

const dfr_experiment dfr_inner_experiment = {
    .name = "inner",
    .title = "The failure rate of the inner code",
    .unit = "trials",
    .default_trials = 100000,
    .decodes = true,
    .shape = inner_shape,
    .run = dfr_simulate,
    .count_trial = count_inner,
    .report = report_inner,
};

const dfr_experiment dfr_concatenated_experiment = {
    .name = "concatenated",
    .title = "The failure rate of the concatenated code against the outer length",
    .unit = "trials",
    .default_trials = 100000,
    .decodes = true,
    .sweeps = true,
    .shape = concatenated_shape,
    .run = dfr_simulate,
    .count_trial = count_concatenated,
    .report = report_concatenated,
};
