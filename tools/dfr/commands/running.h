/* What simulate and estimate share: the seed, shards, threads, stopping and saving. */
#ifndef DFR_RUNNING_H
#define DFR_RUNNING_H

#include "commands/options.h"
#include "sim/run.h"

/* The plan lacks only its seed. Returns the exit status. */
int dfr_start_run(dfr_plan plan, const dfr_options *options);

#endif
