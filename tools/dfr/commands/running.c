#include "commands/running.h"

#include "commands/commands.h"
#include "commands/results.h"
#include "io/fail.h"
#include "io/json.h"
#include "io/run_file.h"
#include "sim/threads.h"

#include <inttypes.h>
#include <signal.h>
#include <string.h>

enum { DEFAULT_SEED = 1 };

/* Dying of the signal, instead of exiting, tells a calling shell to stop its loop too. */
static void end_by_signal(int number) {
    if (fflush(stdout) == 0) {
        signal(number, SIG_DFL);
        raise(number);
    }
}

static int run_and_deliver(dfr_run *run, const dfr_options *options, dfr_outlet outlet) {
    const uint64_t threads =
        dfr_whole_option(options, OPTION_THREADS, 1, DFR_MAX_THREADS, dfr_usable_cores());
    const hqc_backend *backend = dfr_backend_named(options->value[OPTION_BACKEND]);
    dfr_catch_signals();
    run->plan.experiment->run(run, (uint32_t)threads, backend);
    const int status = dfr_deliver(run, false, outlet);
    if (run->shards == 1) { /* one shard of several is not yet a result */
        dfr_voice_doubts(run);
    }
    if (run->done < dfr_shard_trials(run)) {
        dfr_warn("interrupted after %" PRIu64 " of %" PRIu64 " %s", run->done,
                 dfr_shard_trials(run), run->plan.experiment->unit);
        if (outlet.file.path != NULL && status == 0) {
            dfr_warn("to go on: hqc-dfr resume %s", outlet.file.path);
        }
        end_by_signal(dfr_stop_signal());
    }
    dfr_run_free(run);
    return status;
}

int dfr_start_run(dfr_plan plan, const dfr_options *options) {
    plan.seed = dfr_whole_option(options, OPTION_SEED, 0, DFR_MAX_WHOLE, DEFAULT_SEED);
    uint32_t shard[2] = {1, 1};
    if (dfr_given(options, OPTION_SHARD)) {
        dfr_list_option(shard, options, OPTION_SHARD, '/', 2, 2);
    }
    dfr_run run = {plan, .shard = shard[0], .shards = shard[1]};
    dfr_run_init(&run);
    dfr_outlet outlet = dfr_outlet_options(options);
    if (dfr_given(options, OPTION_SHARD) && outlet.file.path == NULL) {
        if (outlet.format == DFR_CSV) {
            dfr_refuse("CSV cannot be merged: a shard needs --output FILE as well");
        }
        outlet.format = DFR_JSON;
    }
    return run_and_deliver(&run, options, outlet);
}

int dfr_resume_command(const dfr_options *options) {
    const char *path = options->operands[0];
    dfr_outlet outlet = {.format = dfr_format_option(options)};
    if (strcmp(path, "-") == 0) {
        dfr_refuse("resume updates its file, so it cannot read standard input");
    }
    dfr_run run = dfr_read_run(path);
    if (run.done < dfr_shard_trials(&run)) {
        outlet.file = (dfr_destination){path, .replace = true};
        dfr_check_destination(outlet.file);
    }
    return run_and_deliver(&run, options, outlet);
}
