/*
 * Multilevel splitting. The particles of a population all have a score of at most its level. Each
 * walks, and the share of the time that they spend at the next level or below estimates the
 * probability of that level, given this one. The next particles are drawn from those moments.
 *
 * If the levels are fixed beforehand, the product of the shares is an unbiased estimate of the last
 * level's probability, however few the particles and steps. Fewer only make its tail heavier.
 */
#ifndef DFR_POPULATION_H
#define DFR_POPULATION_H

#include "split/team.h"

/* Their product, halved, fits in 32 bits. */
enum { DFR_MAX_PARTICLES = 8000, DFR_MAX_STEPS = 1000000 };

/* fraction 2^-exponent, which cannot underflow, and rounds alike on every machine. */
typedef struct dfr_probability {
    double fraction;
    int exponent;
} dfr_probability;

typedef struct dfr_population {
    size_t size, sites;
    uint32_t steps; /* of each particle at each level */
    uint32_t level;
    dfr_probability probability; /* of the level; 0 once no particle has reached one */
    uint32_t *particles;

    dfr_trial trial;
    uint64_t round;
    uint32_t *picks, *hits;
} dfr_population;

/* Honest particles, at a level that confines nothing. The trial decides all that follows. */
dfr_population dfr_population_new(const dfr_team *team, dfr_trial trial, size_t size,
                                  uint32_t steps);
void dfr_population_free(dfr_population *population);

/* Puts the walker on a particle, with the random numbers that it has for this round. */
void dfr_start_walk(dfr_walker *walker, const dfr_population *population, size_t particle);

/*
 * Takes populations of one size down to the level. One that does not reach it keeps its particles
 * and its level. Returns false if a signal asked to stop, and they are then of no use.
 */
bool dfr_descend(dfr_team *team, dfr_population *populations, size_t count, uint32_t level);

#endif
