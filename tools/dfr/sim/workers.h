/* Runs a simulation's trials on several threads. */
#ifndef DFR_WORKERS_H
#define DFR_WORKERS_H

#include "sim/run.h"

/*
 * Counts the trials that the run still lacks. A signal stops it early, with at least one more trial
 * done and none skipped.
 */
void dfr_simulate(dfr_run *run, uint32_t threads, const hqc_backend *backend);

#endif
