#include "split/population.h"

#include "io/fail.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Each round has a stream for every particle, and one more for the population as a whole. */
static dfr_random stream_of(const dfr_population *population, size_t particle) {
    return dfr_random_stream(population->trial, population->round << 32 | particle);
}

dfr_population dfr_population_new(const dfr_team *team, dfr_trial trial, size_t size,
                                  uint32_t steps) {
    const size_t sites = dfr_particle_sites(team->space);
    dfr_population population = {
        .size = size,
        .sites = sites,
        .steps = steps,
        .level = UINT32_MAX,
        .probability = {1, 0},
        .particles = dfr_allocate(size * sites, sizeof(uint32_t)),
        .trial = trial,
        .picks = dfr_allocate(size * sites, sizeof(uint32_t)),
        .hits = dfr_allocate(size, sizeof(uint32_t)),
    };
    dfr_walker *walker = team->walkers[0];
    walker->random = stream_of(&population, size);
    for (size_t i = 0; i < size; i++) {
        dfr_draw_particle(walker, population.particles + i * sites);
    }
    population.round++;
    return population;
}

void dfr_population_free(dfr_population *population) {
    free(population->particles);
    free(population->picks);
    free(population->hits);
}

void dfr_start_walk(dfr_walker *walker, const dfr_population *population, size_t particle) {
    walker->random = stream_of(population, particle);
    dfr_load_particle(walker, population->particles + particle * population->sites);
}

/* Only the second half of a walk is watched, so that copies of one particle have drifted apart. */
static uint32_t watched_visits(const dfr_population *population) {
    return (population->steps + 2 * DFR_STEPS_PER_VISIT - 1) / (2 * DFR_STEPS_PER_VISIT);
}

typedef struct descent {
    dfr_population *populations;
    uint32_t level;
} descent;

/* Counts the moments at the next level, and picks one of them uniformly. */
static void walk(dfr_walker *walker, void *context, size_t number) {
    const descent *next = context;
    const size_t size = next->populations->size, particle = number % size;
    dfr_population *population = &next->populations[number / size];
    uint32_t *pick = population->picks + particle * population->sites, hits = 0;
    if (population->probability.fraction > 0) {
        const uint32_t watched = watched_visits(population);
        dfr_start_walk(walker, population, particle);
        for (uint32_t visit = 0; visit < 2 * watched; visit++) {
            dfr_visit_site(walker, population->level);
            if (visit >= watched && walker->score <= next->level &&
                dfr_random_below(&walker->random, ++hits) == 0) {
                memcpy(pick, walker->particle, population->sites * sizeof *pick);
            }
        }
    }
    population->hits[particle] = hits;
}

/* Systematic resampling: a pick gets size hits / total copies on average, and never 1 more or less.
 */
static void resample(dfr_population *population, uint32_t total) {
    const size_t size = population->size, sites = population->sites;
    dfr_random random = stream_of(population, size);
    uint64_t mark = dfr_random_below(&random, total), end = 0;
    uint32_t *copy = population->particles;
    for (size_t i = 0; i < size; i++) {
        end += (uint64_t)population->hits[i] * size;
        for (; mark < end; mark += total, copy += sites) {
            memcpy(copy, population->picks + i * sites, sites * sizeof *copy);
        }
    }
}

static void settle(dfr_population *population, uint32_t level) {
    uint32_t total = 0;
    for (size_t i = 0; i < population->size; i++) {
        total += population->hits[i];
    }
    const double share = total / ((double)population->size * watched_visits(population));
    int exponent;
    population->probability.fraction = frexp(population->probability.fraction * share, &exponent);
    population->probability.exponent -= exponent;
    if (total > 0) {
        resample(population, total);
        population->level = level;
    }
    population->round++;
}

bool dfr_descend(dfr_team *team, dfr_population *populations, size_t count, uint32_t level) {
    descent next = {populations, level};
    if (!dfr_share_out(team, walk, &next, count * populations->size)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        settle(&populations[i], level);
    }
    return true;
}
