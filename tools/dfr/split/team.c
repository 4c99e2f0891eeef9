#include "split/team.h"

#include "io/fail.h"
#include "sim/threads.h"

#include <stdatomic.h>
#include <stdlib.h>

dfr_team dfr_team_new(const dfr_space *space, size_t threads) {
    const dfr_team team = {space, dfr_allocate(threads, sizeof(dfr_walker *)), threads, threads};
    for (size_t i = 0; i < threads; i++) {
        team.walkers[i] = dfr_walker_new(space);
    }
    return team;
}

void dfr_team_free(dfr_team *team) {
    for (size_t i = 0; i < team->size; i++) {
        dfr_walker_free(team->walkers[i]);
    }
    free(team->walkers);
}

typedef struct task_queue {
    const dfr_team *team;
    dfr_task *task;
    void *context;
    size_t count;
    atomic_size_t claimed;
} task_queue;

static void take_tasks(void *context, size_t thread) {
    task_queue *queue = context;
    for (size_t number; dfr_stop_signal() == 0 && (number = queue->claimed++) < queue->count;) {
        queue->task(queue->team->walkers[thread], queue->context, number);
    }
}

bool dfr_share_out(dfr_team *team, dfr_task *task, void *context, size_t count) {
    task_queue queue = {team, task, context, count, 0};
    const size_t wanted = count < team->threads ? count : team->threads;
    const size_t started = dfr_on_threads(wanted, take_tasks, &queue);
    if (started < wanted) {
        team->threads = started;
    }
    return dfr_stop_signal() == 0;
}
