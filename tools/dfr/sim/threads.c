#include "sim/threads.h"

#include "io/fail.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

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

typedef struct errand {
    void (*work)(void *context, size_t thread);
    void *context;
    size_t number;
    pthread_t thread;
} errand;

static void *run_errand(void *argument) {
    const errand *self = argument;
    self->work(self->context, self->number);
    return NULL;
}

size_t dfr_on_threads(size_t threads, void (*work)(void *context, size_t thread), void *context) {
    errand *errands = dfr_allocate(threads, sizeof *errands);
    size_t started = 1;
    for (; started < threads; started++) {
        errand *next = &errands[started];
        *next = (errand){work, context, .number = started};
        const int error = pthread_create(&next->thread, NULL, run_errand, next);
        if (error != 0) {
            dfr_warn("going on with %zu threads: %s", started, strerror(error));
            break;
        }
    }
    work(context, 0);
    for (size_t i = 1; i < started; i++) {
        pthread_join(errands[i].thread, NULL);
    }
    free(errands);
    return started;
}

static atomic_int stop_signal;

static void request_stop(int number) {
    stop_signal = number;
}

void dfr_catch_signals(void) {
    struct sigaction action = {.sa_handler = request_stop, .sa_flags = SA_RESTART}, hangup;
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN) { /* as by nohup */
        sigaction(SIGHUP, &action, NULL);
    }
}

int dfr_stop_signal(void) {
    return stop_signal;
}
