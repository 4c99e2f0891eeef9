#include "commands/commands.h"
#include "commands/param_options.h"
#include "commands/running.h"
#include "io/json.h"

/* By default, every Reed-Solomon length that corrects an error, up to n1. */
static uint32_t first_length(const dfr_experiment *experiment, const dfr_params *params) {
    const bool series = experiment->sweeps && params->code == DFR_RMRS && params->delta > 0;
    return series ? params->n1 - 2 * (params->delta - 1) : params->n1;
}

int dfr_simulate_command(const dfr_options *options) {
    const dfr_experiment *experiment = dfr_experiment_named(options->operands[0]);
    dfr_plan plan = {experiment, .params = dfr_param_options(options, experiment->decodes)};
    plan.sweep = dfr_sweep_options(options, &plan.params, first_length(experiment, &plan.params));
    plan.trials =
        dfr_whole_option(options, OPTION_TRIALS, 1, DFR_MAX_WHOLE, experiment->default_trials);
    return dfr_start_run(plan, options);
}
