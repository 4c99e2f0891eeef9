/* A walker for each thread, which share out numbered tasks. */
#ifndef DFR_TEAM_H
#define DFR_TEAM_H

#include "split/walker.h"

typedef struct dfr_team {
    const dfr_space *space;
    dfr_walker **walkers;
    size_t size, threads; /* the system may refuse some threads */
} dfr_team;

dfr_team dfr_team_new(const dfr_space *space, size_t threads);
void dfr_team_free(dfr_team *team);

/* Its result must not depend on the walker that it is given. */
typedef void dfr_task(dfr_walker *walker, void *context, size_t number);

/* Returns false if a signal asked to stop, and then some tasks may not have run. */
bool dfr_share_out(dfr_team *team, dfr_task *task, void *context, size_t count);

#endif
