#include "timing/measure.h"

#include "common/machine/bytes.h"
#include "harness/operations.h"
#include "timing/welch.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <x86intrin.h>

/* Series 0 and 1 are the classes. Each further one is class 0 with twice the delay of the last. */
enum { DELAYS = 12, SHORTEST_DELAY = 8, SERIES = 2 + DELAYS, SAMPLES_PER_DELAYED = 32 };
enum { MAX_POOL = 1024, ROUND = 32, JITTER_CYCLES = 64 };

/* The inputs that change from one sample to the next. */
typedef struct specimen {
    uint8_t seed[HQC_SEED_BYTES], coins[HQC_MAX_COINS_BYTES], ct[HQC_MAX_CIPHERTEXT_BYTES];
} specimen;

typedef struct measurement {
    const ct_operation *operation;
    ct_call call;
    specimen pool[MAX_POOL][2];
    size_t pool_size, specimen_bytes;
    ct_times times[SERIES];
    size_t left[SERIES], total_left;
} measurement;

static size_t delay_of(size_t series) {
    return series < 2 ? 0 : (size_t)SHORTEST_DELAY << (series - 2);
}

static void fill_pool(measurement *run, const hqc_scheme *scheme, const ct_experiment *experiment) {
    static ct_inputs inputs;
    ct_draw_key(scheme, &inputs, CT_ANY_REPEATS);
    for (size_t side = 0; side < 2; side++) {
        const ct_class *kind = &experiment->classes[side];
        for (size_t i = 0; i < run->pool_size; i++) {
            if (experiment->varies == CT_VARY_MESSAGE) {
                ct_draw_message(scheme, &inputs, kind->repeats, kind->ciphertext);
            } else if (i == 0 || !kind->fixed) {
                ct_draw_key(scheme, &inputs, kind->repeats);
            }
            specimen *entry = &run->pool[i][side];
            memcpy(entry->seed, inputs.seed, sizeof entry->seed);
            memcpy(entry->coins, inputs.coins, sizeof entry->coins);
            memcpy(entry->ct, inputs.ct, sizeof entry->ct);
        }
    }
    ct_call_load(&run->call, scheme, &inputs);
    ct_call_prepare(&run->call);
}

/* Drawing without replacement makes every order of the samples equally likely. */
static size_t draw_series(measurement *run) {
    size_t ticket = ct_random() % run->total_left--, series = 0;
    while (ticket >= run->left[series]) {
        ticket -= run->left[series++];
    }
    run->left[series]--;
    return series;
}

static uint32_t time_call(measurement *run, const specimen *input, size_t spins) {
    ct_inputs *in = &run->call.in;
    memcpy(in->seed, input->seed, sizeof input->seed);
    memcpy(in->coins, input->coins, sizeof input->coins);
    memcpy(in->ct, input->ct, run->specimen_bytes - offsetof(specimen, ct));

    _mm_mfence();
    _mm_lfence();
    const uint64_t start = __rdtsc();
    _mm_lfence();
    const hqc_status status = run->operation->run(&run->call);
    _mm_lfence();
    __asm__ volatile(".p2align 4\n1: dec %0\njnz 1b" : "+r"(spins) : : "cc"); /* a cycle each */
    _mm_lfence();
    const uint64_t ticks = __rdtsc() - start;

    ct_require(status == HQC_OK, "the call returned an error");
    return (uint32_t)hqc_min(ticks, UINT32_MAX);
}

/*
 * A round's inputs are laid out first, so that between two calls the harness does the same for
 * every class. All samples spin for a random while, so the end of the spin is no more of a surprise
 * to the branch predictor after a planted delay than without one.
 */
static void measure_round(measurement *run) {
    static specimen inputs[ROUND];
    size_t series[ROUND], spins[ROUND];
    uint32_t ticks[ROUND];
    const size_t count = hqc_min(ROUND, run->total_left);
    for (size_t i = 0; i < count; i++) {
        series[i] = draw_series(run);
        spins[i] = 1 + ct_random() % JITTER_CYCLES + delay_of(series[i]);
        memcpy(&inputs[i], &run->pool[ct_random() % run->pool_size][series[i] == 1],
               run->specimen_bytes);
    }
    for (size_t i = 0; i < count; i++) {
        ticks[i] = time_call(run, &inputs[i], spins[i]);
    }
    for (size_t i = 0; i < count; i++) {
        ct_times *times = &run->times[series[i]];
        times->ticks[times->count++] = ticks[i];
    }
}

static ct_outcome judge(const ct_times *times) {
    ct_outcome outcome = {fabs(ct_welch(times[0], times[1])), 0};
    for (size_t series = SERIES - 1;
         series >= 2 && ct_welch(times[0], times[series]) > CT_T_THRESHOLD; series--) {
        outcome.smallest_delay = delay_of(series);
    }
    return outcome;
}

ct_outcome ct_measure(const hqc_scheme *scheme, const ct_experiment *experiment, size_t samples) {
    static measurement run;
    run.operation = ct_operation_by_name(experiment->operation);
    run.pool_size = hqc_min(MAX_POOL, samples / ROUND);
    run.specimen_bytes = offsetof(specimen, ct) + hqc_ciphertext_bytes(scheme);
    fill_pool(&run, scheme, experiment);

    for (size_t series = 0; series < SERIES; series++) {
        run.left[series] = series < 2 ? samples : samples / SAMPLES_PER_DELAYED;
        run.total_left += run.left[series];
        run.times[series] = (ct_times){calloc(run.left[series], sizeof(uint32_t)), 0};
        ct_require(run.times[series].ticks != NULL, "no memory for the samples");
    }
    while (run.total_left > 0) {
        measure_round(&run);
    }
    for (size_t series = 0; series < SERIES; series++) {
        ct_sort_times(run.times[series]);
    }
    const ct_outcome outcome = judge(run.times);
    for (size_t series = 0; series < SERIES; series++) {
        free(run.times[series].ticks);
    }
    return outcome;
}
