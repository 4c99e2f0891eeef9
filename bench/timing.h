/* Timing several contenders in turns, so that a drift in the machine's speed meets them all. */
#ifndef HQC_BENCH_TIMING_H
#define HQC_BENCH_TIMING_H

#include "bench.h"

typedef struct quartiles {
    double lower, median, upper;
} quartiles;

typedef struct contender {
    void (*call)(void *context);
    void *context;
    size_t items;    /* per call */
    double *samples; /* microseconds per item, in the order taken */
    quartiles microseconds;
} contender;

double now_in_microseconds(void);

/* Sorts the values. */
quartiles quartiles_of(double *values, size_t count);

/* Sets each contender's times. Returns the memory of their samples, for the caller to free. */
void *time_in_turns(contender *contenders, size_t count, size_t samples);

/* The median of a's time over b's. Each pair of samples is from one turn, so drift cancels. */
double paired_ratio(const contender *a, const contender *b, size_t samples);

#define QUARTILE_FIELDS(q, decimals)                                                               \
    TIME("median", (q).median, decimals), TIME("q1", (q).lower, decimals),                         \
        TIME("q3", (q).upper, decimals)

#endif
