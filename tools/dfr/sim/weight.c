/* The weight of e' against the binomial law: on the whole code, and on the first inner word. */
#include "analysis/binomial.h"
#include "analysis/bound.h"
#include "io/fail.h"
#include "sim/workers.h"

#include <math.h>
#include <stdlib.h>

static const double tails[] = {1e-3, 1e-4, 1e-5, 1e-6};
enum { TAIL_COUNT = sizeof tails / sizeof tails[0] };

static dfr_shape code_shape(const dfr_run *run) {
    return (dfr_shape){1, dfr_code_bits(&run->plan.params) + 1, 0};
}

static dfr_shape word_shape(const dfr_run *run) {
    return (dfr_shape){1, run->plan.params.n2 + 1, 0};
}

static void count_weight(dfr_tally *tally, size_t bits, dfr_trial trial) {
    dfr_draw_hqc_errors(&tally->channel, &tally->stages->codec.params, bits, trial);
    tally->counts[dfr_weight(tally->channel.hqc_errors, 0, bits)]++;
}

static void count_code_weight(dfr_tally *tally, dfr_trial trial) {
    count_weight(tally, dfr_code_bits(&tally->stages->codec.params), trial);
}

/* One word of each vector, so that the samples are independent. */
static void count_word_weight(dfr_tally *tally, dfr_trial trial) {
    count_weight(tally, tally->stages->codec.params.n2, trial);
}

static void report_moments(dfr_report *report, dfr_histogram sample, double bits, double p) {
    dfr_row row = {0};
    dfr_add_number(&row, "bits", "bits weighed", bits, 0);
    dfr_add_number(&row, "p_star", "bit error rate of e', p*", p, 5);
    dfr_add_estimate(&row, "mean", "mean weight", dfr_estimate_mean(sample), 3);
    dfr_add_number(&row, "binomial_mean", "binomial mean", bits * p, 3);
    dfr_add_estimate(&row, "deviation", "standard deviation", dfr_estimate_deviation(sample), 3);
    dfr_add_number(&row, "binomial_deviation", "binomial standard deviation",
                   sqrt(bits * p * (1 - p)), 3);
    dfr_report_summary(report, &row);
}

static void report_quantiles(dfr_report *report, dfr_histogram sample, dfr_binomial law) {
    dfr_row rows[TAIL_COUNT] = {0};
    for (size_t i = 0; i < TAIL_COUNT; i++) {
        dfr_add_number(&rows[i], "tail", "tail", tails[i], 6);
        dfr_add_estimate(&rows[i], "weight", "HQC errors", dfr_estimate_quantile(sample, tails[i]),
                         0);
        dfr_add_number(&rows[i], "binomial", "binomial", dfr_binomial_quantile(law, tails[i]), 0);
    }
    const char *caption = "The smallest d with P(weight > d) <= tail";
    dfr_report_table(report, &(dfr_table){"quantiles", caption, rows, TAIL_COUNT});
}

/* Covers every weight that occurred, and all of the binomial law but its furthest tails. */
static void report_distribution(dfr_report *report, dfr_histogram sample, dfr_binomial law) {
    const double furthest = tails[TAIL_COUNT - 1];
    size_t first = (size_t)dfr_binomial_quantile(law, 1 - furthest);
    size_t last = (size_t)dfr_binomial_quantile(law, furthest);
    for (size_t weight = 0; weight < sample.bins; weight++) {
        if (sample.count[weight] > 0) {
            first = weight < first ? weight : first;
            last = weight > last ? weight : last;
        }
    }
    const size_t count = last - first + 1;
    dfr_row *rows = dfr_allocate(count, sizeof *rows);
    for (size_t i = 0; i < count; i++) {
        const double weight = (double)(first + i), seen = (double)sample.count[first + i];
        dfr_add_number(&rows[i], "weight", NULL, weight, 0);
        dfr_add_number(&rows[i], "count", NULL, seen, 0);
        dfr_add_estimate(&rows[i], "frequency", NULL, dfr_estimate_rate(seen, (double)sample.total),
                         9);
        dfr_add_number(&rows[i], "binomial", NULL, exp2(dfr_log2_exactly(law, weight)), 9);
    }
    dfr_report_series(report, &(dfr_table){"distribution", NULL, rows, count});
    free(rows);
}

static void report_weights(dfr_report *report, const dfr_run *run) {
    const dfr_histogram sample = dfr_run_histogram(run, 0);
    const double bits = (double)(sample.bins - 1), p = dfr_p_star(&run->plan.params);
    const dfr_binomial law = dfr_binomial_law(bits, log2(p));
    report_moments(report, sample, bits, p);
    report_quantiles(report, sample, law);
    report_distribution(report, sample, law);
    dfr_report_note(report, "Brackets hold 95 % confidence intervals. '-' and '>=' mark a limit or "
                            "a quantile\nthat needs more trials. --csv gives the whole "
                            "distribution.");
}

const dfr_experiment dfr_weight_experiment = {
    .name = "weight",
    .title = "The weight of e' = x r2 + r1 y + e on the code's n1 n2 bits",
    .unit = "trials",
    .default_trials = 1000000,
    .shape = code_shape,
    .run = dfr_simulate,
    .count_trial = count_code_weight,
    .report = report_weights,
};

const dfr_experiment dfr_support_experiment = {
    .name = "support",
    .title = "The weight of e' = x r2 + r1 y + e on the n2 bits of one inner word",
    .unit = "trials",
    .default_trials = 1000000,
    .shape = word_shape,
    .run = dfr_simulate,
    .count_trial = count_word_weight,
    .report = report_weights,
};
