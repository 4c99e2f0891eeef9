#include "commands/commands.h"
#include "commands/results.h"
#include "io/fail.h"
#include "io/run_file.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct merger {
    dfr_run sum; /* starts as the first shard read */
    const char *first_path;
    const char **path_of_shard; /* indexed from 1 */
    bool partial;
} merger;

static void admit(merger *state, const dfr_run *shard, const char *path) {
    dfr_blame_file(path);
    dfr_check_same_simulation(shard, &state->sum, state->first_path);
    const char **earlier = &state->path_of_shard[shard->shard];
    if (*earlier != NULL) {
        dfr_refuse("shard %u/%u is repeated: it is also in %s", shard->shard, shard->shards,
                   *earlier);
    }
    *earlier = path;
    if (shard->done < dfr_shard_trials(shard) && !state->partial) {
        dfr_refuse("interrupted after %" PRIu64 " of %" PRIu64 " %s; finish it with "
                   "'hqc-dfr resume', or use --partial",
                   shard->done, dfr_shard_trials(shard), shard->plan.experiment->unit);
    }
    dfr_blame_file(NULL);
}

static void check_all_present(const merger *state) {
    enum { MOST_LISTED = 20 };
    char list[MOST_LISTED * sizeof ", 1000000"] = "";
    size_t missing = 0, used = 0;
    for (uint32_t shard = 1; shard <= state->sum.shards; shard++) {
        if (state->path_of_shard[shard] == NULL && ++missing <= MOST_LISTED) {
            used += (size_t)snprintf(list + used, sizeof list - used, "%s%u", used > 0 ? ", " : "",
                                     shard);
        }
    }
    if (missing > 0) {
        dfr_fail("missing %zu of %u shards: %s%s; --partial reports on the others", missing,
                 state->sum.shards, list, missing > MOST_LISTED ? ", ..." : "");
    }
}

int dfr_merge_command(const dfr_options *options) {
    const dfr_outlet outlet = dfr_outlet_options(options);
    merger state = {dfr_read_run(options->operands[0]), options->operands[0],
                    .partial = dfr_given(options, OPTION_PARTIAL)};
    dfr_run *sum = &state.sum;
    state.path_of_shard = dfr_allocate(sum->shards + 1, sizeof *state.path_of_shard);
    admit(&state, sum, state.first_path);
    for (size_t i = 1; i < options->operand_count; i++) {
        dfr_run shard = dfr_read_run(options->operands[i]);
        admit(&state, &shard, options->operands[i]);
        dfr_add_counts(sum, shard.counts);
        sum->done += shard.done;
        sum->lacks_ties |= shard.lacks_ties;
        dfr_run_free(&shard);
    }
    if (!state.partial) {
        check_all_present(&state);
    }

    const bool whole = sum->done == sum->plan.trials;
    if (whole) {
        sum->shard = sum->shards = 1;
    }
    const int status = dfr_deliver(sum, !whole && options->operand_count > 1, outlet);
    dfr_voice_doubts(sum);
    free(state.path_of_shard);
    dfr_run_free(sum);
    return status;
}
