/* The x86 time-stamp counter. Its rate is constant, whatever the core's clock does, so one
 * measurement of that rate turns every time into ticks. */
#ifndef HQC_BENCH_TICKS_H
#define HQC_BENCH_TICKS_H

/* Takes about 20 ms. Gives 0 on an architecture without the counter. */
double measure_ticks_per_microsecond(void);

#endif
