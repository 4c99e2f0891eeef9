#include "commands/commands.h"
#include "commands/param_options.h"
#include "commands/running.h"
#include "split/population.h"
#include "split/replica.h"

enum { DEFAULT_PARTICLES = 32, DEFAULT_STEPS_PER_POSITION = 8, FEWEST_DEFAULT_STEPS = 1000 };

/* The walk must have time to move most of the 2 (w + wr) positions of the products. */
static uint64_t default_steps(const dfr_params *params) {
    const uint64_t steps = DEFAULT_STEPS_PER_POSITION * 2 * ((uint64_t)params->w + params->wr);
    return steps < FEWEST_DEFAULT_STEPS ? FEWEST_DEFAULT_STEPS
           : steps > DFR_MAX_STEPS      ? DFR_MAX_STEPS
                                        : steps;
}

int dfr_estimate_command(const dfr_options *options) {
    dfr_plan plan = {&dfr_estimate_experiment, .params = dfr_param_options(options, true)};
    plan.trials = dfr_whole_option(options, OPTION_REPLICAS, 1, DFR_MAX_REPLICAS,
                                   plan.experiment->default_trials);
    plan.splitting.particles = (uint32_t)dfr_whole_option(options, OPTION_PARTICLES, 1,
                                                          DFR_MAX_PARTICLES, DEFAULT_PARTICLES);
    plan.splitting.steps = (uint32_t)dfr_whole_option(options, OPTION_STEPS, 1, DFR_MAX_STEPS,
                                                      default_steps(&plan.params));
    if (dfr_given(options, OPTION_CHANNEL)) {
        plan.splitting.source = dfr_source_named(options->value[OPTION_CHANNEL]);
    }
    return dfr_start_run(plan, options);
}
