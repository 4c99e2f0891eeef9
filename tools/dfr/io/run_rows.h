/* A run's counts, as a member of a JSON object. The readers refuse counts that do not fit the run.
 */
#ifndef DFR_RUN_ROWS_H
#define DFR_RUN_ROWS_H

#include "sim/run.h"

/* "histograms": `count` of a simulation's rows, from `first` on. */
void dfr_write_histograms(FILE *out, const dfr_run *run, size_t first, size_t count);
void dfr_read_histograms(dfr_run *run, const char *object, size_t first, size_t count);

/* "replicas": the rows of those that an estimate's shard has done. */
void dfr_write_replicas(FILE *out, const dfr_run *run);
void dfr_read_replicas(dfr_run *run, const char *object);

#endif
