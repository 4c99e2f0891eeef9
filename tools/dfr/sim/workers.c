#include "sim/workers.h"

#include "analysis/bound.h"
#include "io/fail.h"
#include "sim/progress.h"
#include "sim/threads.h"

#include <pthread.h>
#include <stdlib.h>

/* Threads claim trials in blocks of about this many bits: rarely, and yet they stop promptly. */
enum { BLOCK_BITS = 1 << 20 };

static dfr_stage *prepare_stages(const dfr_run *run, const hqc_backend *backend) {
    dfr_stage *stages = dfr_allocate(run->code_count, sizeof *stages), *drawing = stages;
    for (size_t i = 0; i < run->code_count; i++) {
        const dfr_params *code = &run->codes[i];
        dfr_codec_init(&stages[i].codec, code, backend);
        stages[i].bsc_threshold = dfr_bsc_threshold(dfr_p_star(code));
        if (code->n != drawing->codec.params.n) {
            drawing = &stages[i];
        }
        if (dfr_code_bits(code) > drawing->bits_to_draw) {
            drawing->bits_to_draw = dfr_code_bits(code);
        }
    }
    return stages;
}

/* Trials are numbered from the start of the shard. */
typedef struct trial_queue {
    const dfr_run *run;
    pthread_mutex_t lock;
    uint64_t claimed, end, block;
    dfr_tally *tallies; /* one for each thread */
    dfr_progress progress;
} trial_queue;

/* A claimed block is always finished, so the trials done have no gaps. Returns its end. */
static uint64_t count_block(trial_queue *queue, dfr_tally *tally) {
    pthread_mutex_lock(&queue->lock);
    const uint64_t start = queue->claimed;
    const uint64_t end = queue->end - start > queue->block ? start + queue->block : queue->end;
    queue->claimed = end;
    pthread_mutex_unlock(&queue->lock);

    const dfr_plan *plan = &queue->run->plan;
    const uint64_t first = dfr_first_trial(queue->run);
    for (uint64_t i = start; i < end; i++) {
        plan->experiment->count_trial(tally, (dfr_trial){plan->seed, first + i});
    }
    return end;
}

static void count_blocks(void *context, size_t thread) {
    trial_queue *queue = context;
    uint64_t reached;
    do {
        reached = count_block(queue, &queue->tallies[thread]);
        if (thread == 0) {
            dfr_progress_show(&queue->progress, reached);
        }
    } while (reached < queue->end && dfr_stop_signal() == 0);
}

void dfr_simulate(dfr_run *run, uint32_t threads, const hqc_backend *backend) {
    const dfr_params *largest = &run->codes[run->code_count - 1];
    dfr_stage *stages = prepare_stages(run, backend);
    dfr_tally *tallies = dfr_allocate(threads, sizeof *tallies);
    for (size_t i = 0; i < threads; i++) {
        tallies[i] = (dfr_tally){stages, run->code_count,
                                 dfr_channel_new(largest, backend == &hqc_ref_backend),
                                 dfr_allocate(dfr_count_cells(run), sizeof(uint64_t))};
    }

    trial_queue queue = {
        .run = run,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .claimed = run->done,
        .end = dfr_shard_trials(run),
        .block = 1 + BLOCK_BITS / largest->n / run->code_count,
        .tallies = tallies,
        .progress = dfr_progress_begin(run->done, dfr_shard_trials(run), "trials"),
    };
    dfr_on_threads(threads, count_blocks, &queue);
    run->done = queue.claimed;
    dfr_progress_end(&queue.progress, run->done);

    for (size_t i = 0; i < threads; i++) {
        dfr_add_counts(run, tallies[i].counts);
        dfr_channel_free(&tallies[i].channel);
        free(tallies[i].counts);
    }
    free(tallies);
    free(stages);
}
