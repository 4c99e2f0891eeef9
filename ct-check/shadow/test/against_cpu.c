/*
 * A rule that lost a taint would call a byte clean that follows the secrets. So a decapsulation is
 * executed in full on two sets of inputs, and then tracked as usual. At every step, all three must
 * have the same clean bytes in their registers.
 */
#include "harness/inputs.h"
#include "shadow/call.h"
#include "shadow/host.h"
#include "shadow/report.h"
#include "shadow/test/tests.h"
#include "shadow/tracker.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_STEPS = INT32_MAX };

/* The first run leaves a byte of its running digest for each step. */
static uint8_t *reference;
static size_t steps, reference_steps;
static uint64_t digest;

static void absorb(uint64_t word) {
    digest = (digest ^ digest >> 29 ^ word) * UINT64_C(0x9E3779B97F4A7C15);
}

static void absorb_words(const uint64_t *values, const uint64_t *taints, size_t count) {
    uint64_t sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += (values[i] & ct_clean_bytes(taints[i])) * (2 * i + 1);
    }
    absorb(sum);
}

static ct_finding observe(const ct_rule *rule) {
    absorb_words(ct_machine.general, ct_taint.general, CT_ZERO);
    uint64_t flags = 0;
    for (size_t i = 0; i < sizeof CT_FLAG_BITS; i++) {
        flags |= (ct_machine.flags >> CT_FLAG_BITS[i] & 1) << 8 * i;
    }
    absorb(flags & ct_clean_bytes(ct_taint.flags));
    if (rule->uses_vectors) {
        absorb_words(ct_machine.masks, ct_taint.masks, CT_COUNT(ct_taint.masks));
        for (size_t i = 0; i < rule->output_count; i++) {
            const size_t number = (rule->outputs[i].offset - offsetof(ct_registers, vectors)) / 64;
            if (number < CT_COUNT(ct_taint.vectors)) {
                absorb_words(ct_machine.vectors[number], ct_taint.vectors[number], 8);
            }
        }
    }
    ct_require(steps < MAX_STEPS, "the decapsulation is too long");
    if (reference_steps == 0) {
        reference[steps] = (uint8_t)(digest >> 56);
    }
    return reference[steps++] == digest >> 56 ? CT_NOTHING : CT_WRONG_RULE;
}

static uint64_t filled(const void *bytes, size_t len, uint8_t taint) {
    return (uint64_t)memcpy(ct_buffer(len, 0, CT_READ_ONLY, taint), bytes, len);
}

static void run(const hqc_scheme *scheme, const ct_inputs *inputs, bool executes_all,
                uint8_t *shared) {
    const size_t regions = ct_region_count, len = hqc_ciphertext_bytes(scheme);
    const uint8_t *result = ct_buffer(HQC_SHARED_SECRET_BYTES, 0, CT_RESULT, CT_UNKNOWN);
    ct_tracking.executes_all = executes_all;
    ct_tracking.observer = observe;
    digest = steps = 0;
    const ct_finding finding =
        ct_call((uint64_t)hqc_decaps,
                CT_ARGUMENTS((uint64_t)scheme, (uint64_t)result, filled(inputs->ct, len, CT_CHOSEN),
                             len, filled(inputs->seed, HQC_SEED_BYTES, CT_SECRET)),
                (ct_expectation){.declassifications = 1});
    if (finding != CT_NOTHING) {
        printf("%s hqc_decaps, beside the CPU:\n", hqc_scheme_name(scheme));
        ct_report(finding);
        exit(CT_FAILED);
    }
    ct_tracking.executes_all = false;
    ct_tracking.observer = NULL;
    memcpy(shared, result, HQC_SHARED_SECRET_BYTES);
    ct_keep_regions(regions);
    reference_steps = steps;
}

void ct_test_against_cpu(const hqc_scheme *scheme) {
    static ct_inputs honest, junk;
    const bool runs_here = ct_host_is_wide || ct_host_claim == CT_CLAIM_AVX2;
    uint8_t shared[HQC_SHARED_SECRET_BYTES], ordinary[HQC_SHARED_SECRET_BYTES];
    ct_random_bytes(junk.seed, sizeof junk.seed);
    ct_random_bytes(junk.ct, sizeof junk.ct);
    if (runs_here) {
        ct_draw_key(scheme, &honest, CT_ANY_REPEATS);
        ct_draw_message(scheme, &honest, CT_ANY_REPEATS, CT_HONEST);
    }
    ct_require((reference = calloc(MAX_STEPS, 1)) != NULL, "out of memory");
    run(scheme, &honest, true, shared);
    ct_require(!runs_here || (hqc_decaps(scheme, ordinary, honest.ct, hqc_ciphertext_bytes(scheme),
                                         honest.seed) == HQC_OK &&
                              memcmp(shared, ordinary, sizeof shared) == 0),
               "the tracker's own moves changed the result");
    run(scheme, &junk, true, shared);
    run(scheme, &junk, false, shared);
    free(reference);
    printf("the CPU agrees with the tracker on every clean register%s\n",
           runs_here ? ", and on the result" : "");
}
