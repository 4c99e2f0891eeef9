#include "io/run_rows.h"

#include "io/fail.h"
#include "io/json.h"
#include "split/replica.h"

#include <inttypes.h>

static void write_numbers(FILE *out, const uint64_t *numbers, size_t count) {
    for (size_t i = 0; i < count; i++) {
        fprintf(out, "%s%" PRIu64, i == 0 ? "[" : ", ", numbers[i]);
    }
    fputc(']', out);
}

/* Without the empty bins at both ends. */
static void write_histogram(FILE *out, dfr_histogram sample) {
    size_t first = 0, last = sample.bins - 1;
    while (first < last && sample.count[first] == 0) {
        first++;
    }
    while (last > first && sample.count[last] == 0) {
        last--;
    }
    fprintf(out, "      {\"first\": %zu, \"counts\": ", first);
    write_numbers(out, sample.count + first, last + 1 - first);
    fputc('}', out);
}

void dfr_write_histograms(FILE *out, const dfr_run *run, size_t first, size_t count) {
    fputs("    \"histograms\": [\n", out);
    for (size_t i = 0; i < count; i++) {
        write_histogram(out, dfr_run_histogram(run, first + i));
        fputs(i + 1 < count ? ",\n" : "\n", out);
    }
    fputs("    ],\n", out);
}

static void read_histogram(uint64_t *counts, const dfr_run *run, const char *object) {
    uint64_t bin = dfr_json_whole_member(object, "first"), total = 0;
    const char *value = dfr_json_first(dfr_json_member(object, "counts"));
    for (; value != NULL && bin < run->shape.bins && total <= run->done; bin++) {
        counts[bin] = dfr_json_whole(value, "counts");
        total += counts[bin];
        value = dfr_json_next(value);
    }
    if (value != NULL || total != run->done || total == 0) {
        dfr_refuse("damaged: the counts do not fit the %" PRIu64 " trials done", run->done);
    }
}

void dfr_read_histograms(dfr_run *run, const char *object, size_t first, size_t count) {
    const char *histogram = dfr_json_first(dfr_json_member(object, "histograms"));
    size_t done = 0;
    for (; histogram != NULL && done < count; histogram = dfr_json_next(histogram)) {
        read_histogram(run->counts + (first + done++) * run->shape.bins, run, histogram);
    }
    if (histogram != NULL || done < count) {
        dfr_refuse("damaged: this simulation has %zu histograms", count);
    }
}

void dfr_write_replicas(FILE *out, const dfr_run *run) {
    fputs("    \"replicas\": [\n", out);
    for (uint64_t i = 0; i < run->done; i++) {
        fputs("      ", out);
        write_numbers(out, dfr_replica_row(run, dfr_first_trial(run) + i), run->shape.bins);
        fputs(i + 1 < run->done ? ",\n" : "\n", out);
    }
    fputs("    ],\n", out);
}

static void read_replica(dfr_run *run, uint64_t replica, const char *array) {
    uint64_t *row = dfr_replica_row(run, replica);
    const char *value = dfr_json_first(array);
    size_t count = 0;
    for (; value != NULL && count < run->shape.bins; value = dfr_json_next(value)) {
        row[count++] = dfr_json_whole(value, "replicas");
    }
    if (value != NULL || count < run->shape.bins ||
        row[DFR_REPLICA_STEPS] != dfr_replica_steps(&run->plan, replica) ||
        row[DFR_REPLICA_LOST] > run->plan.splitting.particles) {
        dfr_refuse("damaged: replica %" PRIu64 " does not fit the estimate", replica + 1);
    }
}

void dfr_read_replicas(dfr_run *run, const char *object) {
    const char *array = dfr_json_first(dfr_json_member(object, "replicas"));
    uint64_t done = 0;
    for (; array != NULL && done < run->done; array = dfr_json_next(array)) {
        read_replica(run, dfr_first_trial(run) + done++, array);
    }
    if (array != NULL || done < run->done) {
        dfr_refuse("damaged: this shard has done %" PRIu64 " replicas", run->done);
    }
}
