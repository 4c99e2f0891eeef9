/* The commands. Each prints its report and returns the exit status. */
#ifndef DFR_COMMANDS_H
#define DFR_COMMANDS_H

#include "commands/options.h"

int dfr_bound_command(const dfr_options *options);
int dfr_search_command(const dfr_options *options);
int dfr_simulate_command(const dfr_options *options);
int dfr_estimate_command(const dfr_options *options);
int dfr_resume_command(const dfr_options *options);
int dfr_merge_command(const dfr_options *options);

#endif
