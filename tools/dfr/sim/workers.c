#include "sim/workers.h"

#include "analysis/bound.h"
#include "io/fail.h"
#include "sim/progress.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Threads claim trials in blocks of about this many bits: rarely, and yet they stop promptly. */
enum { BLOCK_BITS = 1 << 20 };

static atomic_int stop_signal;

static void request_stop(int number) {
    stop_signal = number;
}

/* The handlers stay, so that a second signal cannot cut short the saving of the result. */
static void catch_signals(void) {
    struct sigaction action = {.sa_handler = request_stop, .sa_flags = SA_RESTART}, hangup;
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN) { /* as by nohup */
        sigaction(SIGHUP, &action, NULL);
    }
}

uint32_t dfr_usable_cores(void) {
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        cores = CPU_COUNT(&allowed);
    }
#endif
    return cores > 1 ? (uint32_t)cores : 1;
}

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
} trial_queue;

typedef struct worker {
    trial_queue *queue;
    dfr_tally tally;
    pthread_t thread;
} worker;

/* A claimed block is always finished, so the trials done have no gaps. Returns its end. */
static uint64_t count_block(worker *self) {
    trial_queue *queue = self->queue;
    pthread_mutex_lock(&queue->lock);
    const uint64_t start = queue->claimed;
    const uint64_t end = queue->end - start > queue->block ? start + queue->block : queue->end;
    queue->claimed = end;
    pthread_mutex_unlock(&queue->lock);

    const dfr_plan *plan = &queue->run->plan;
    const uint64_t first = dfr_first_trial(queue->run);
    for (uint64_t i = start; i < end; i++) {
        plan->experiment->count_trial(&self->tally, (dfr_trial){plan->seed, first + i});
    }
    return end;
}

static void work(worker *self, dfr_progress *progress) {
    uint64_t reached;
    do {
        reached = count_block(self);
        if (progress != NULL) {
            dfr_progress_show(progress, reached);
        }
    } while (reached < self->queue->end && stop_signal == 0);
}

static void *work_silently(void *self) {
    work(self, NULL);
    return NULL;
}

/* The calling thread is the first worker. */
static void run_workers(worker *workers, size_t count, dfr_progress *progress) {
    size_t started = 1;
    for (; started < count; started++) {
        worker *next = &workers[started];
        const int error = pthread_create(&next->thread, NULL, work_silently, next);
        if (error != 0) {
            dfr_warn("going on with %zu threads: %s", started, strerror(error));
            break;
        }
    }
    work(&workers[0], progress);
    for (size_t i = 1; i < started; i++) {
        pthread_join(workers[i].thread, NULL);
    }
}

int dfr_simulate(dfr_run *run, uint32_t threads, const hqc_backend *backend) {
    const dfr_params *largest = &run->codes[run->code_count - 1];
    trial_queue queue = {run, PTHREAD_MUTEX_INITIALIZER, run->done, dfr_shard_trials(run),
                         1 + BLOCK_BITS / largest->n / run->code_count};
    dfr_stage *stages = prepare_stages(run, backend);
    worker *workers = dfr_allocate(threads, sizeof *workers);
    for (size_t i = 0; i < threads; i++) {
        workers[i].queue = &queue;
        workers[i].tally = (dfr_tally){stages, run->code_count,
                                       dfr_channel_new(largest, backend == &hqc_ref_backend),
                                       dfr_allocate(dfr_count_cells(run), sizeof(uint64_t))};
    }

    catch_signals();
    dfr_progress progress = dfr_progress_begin(run->done, queue.end);
    run_workers(workers, threads, &progress);
    run->done = queue.claimed;
    dfr_progress_end(&progress, run->done);

    for (size_t i = 0; i < threads; i++) {
        dfr_add_counts(run, workers[i].tally.counts);
        dfr_channel_free(&workers[i].tally.channel);
        free(workers[i].tally.counts);
    }
    free(workers);
    free(stages);
    return run->done < queue.end ? stop_signal : 0;
}
