#include "sim/run.h"

#include "io/fail.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

const dfr_experiment *dfr_experiment_named(const char *name) {
    static const dfr_experiment *const experiments[] = {
        &dfr_weight_experiment, &dfr_support_experiment, &dfr_inner_experiment,
        &dfr_concatenated_experiment, NULL};
    for (size_t i = 0; experiments[i] != NULL; i++) {
        if (strcmp(name, experiments[i]->name) == 0) {
            return experiments[i];
        }
    }
    dfr_refuse("unknown experiment '%s': choose weight, support, inner or concatenated", name);
}

/* floor(trials * shard / shards), without overflow. */
static uint64_t end_of_shard(const dfr_run *run, uint32_t shard) {
    const uint64_t trials = run->plan.trials;
    return trials / run->shards * shard + trials % run->shards * shard / run->shards;
}

uint64_t dfr_first_trial(const dfr_run *run) {
    return end_of_shard(run, run->shard - 1);
}

uint64_t dfr_shard_trials(const dfr_run *run) {
    return end_of_shard(run, run->shard) - dfr_first_trial(run);
}

static void check_range_of_trials(const dfr_run *run) {
    if (run->shard < 1 || run->shard > run->shards || run->shards > DFR_MAX_SHARDS) {
        dfr_refuse("there is no shard %u/%u: I/N needs 1 <= I <= N <= %d", run->shard, run->shards,
                   DFR_MAX_SHARDS);
    }
    if (run->plan.trials < run->shards) {
        dfr_refuse("%" PRIu64 " %s are too few: there must be at least one for each shard",
                   run->plan.trials, run->plan.experiment->unit);
    }
    if (run->done > dfr_shard_trials(run)) {
        dfr_refuse("more trials are done than the shard has");
    }
}

void dfr_run_init(dfr_run *run) {
    const dfr_plan *plan = &run->plan;
    check_range_of_trials(run);
    if (plan->experiment->decodes && plan->params.code == DFR_NO_CODE) {
        dfr_refuse("the experiment '%s' needs a code", plan->experiment->name);
    }
    if (!plan->experiment->sweeps && plan->sweep.step > 0) {
        dfr_refuse("only the experiment 'concatenated' takes --lengths and --baseline");
    }
    run->codes = dfr_expand_sweep(&plan->params, &plan->sweep, &run->code_count);
    run->shape = plan->experiment->shape(run);
    run->counts = dfr_allocate(dfr_count_cells(run), sizeof *run->counts);
}

void dfr_run_free(dfr_run *run) {
    free(run->codes);
    free(run->counts);
}

void dfr_add_counts(dfr_run *run, const uint64_t *counts) {
    for (size_t i = 0; i < dfr_count_cells(run); i++) {
        run->counts[i] += counts[i];
    }
}

dfr_histogram dfr_run_histogram(const dfr_run *run, size_t index) {
    return (dfr_histogram){run->counts + index * run->shape.bins, run->shape.bins, run->done};
}
