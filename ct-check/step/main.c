/* ct-step: requires one trace from each operation, whatever the secrets. */
#include "harness/operations.h"
#include "harness/plants.h"
#include "step/steppers.h"
#include "step/trace.h"

#include <stdio.h>
#include <string.h>

/* Each has its own key and message. Past KEY_CASES only the ciphertext is of a new kind. */
static const struct {
    const char *name;
    ct_repeats repeats;
    ct_ciphertext ciphertext;
} cases[] = {
    {"honest, with no repeats or errors", CT_NO_REPEATS, CT_HONEST},
    {"repeats in both samplers", CT_SOME_REPEATS, CT_HONEST},
    {"rejected, with no symbol errors", CT_ANY_REPEATS, CT_FLIPPED_BIT},
    {"rejected, with delta symbol errors", CT_ANY_REPEATS, CT_DELTA_ERRORS},
    {"rejected, beyond correction", CT_ANY_REPEATS, CT_JUNK},
};
enum { CASES = CT_COUNT(cases), KEY_CASES = 2 };

static ct_inputs inputs[CASES];
static ct_stepper *stepper = ct_step_displaced;
static size_t total_steps;

static void draw_inputs(const hqc_scheme *scheme) {
    for (size_t i = 0; i < CASES; i++) {
        ct_draw_key(scheme, &inputs[i], cases[i].repeats);
        ct_draw_message(scheme, &inputs[i], cases[i].repeats, cases[i].ciphertext);
    }
}

/* An ordinary run comes first. It binds lazy symbols, and shows what the stepped run must give. */
static void trace(ct_stepper *step, ct_trace_mode mode, const hqc_scheme *scheme,
                  const ct_operation *operation, size_t count, size_t case_index) {
    static ct_call call, ordinary;
    ct_call_load(&call, scheme, &inputs[case_index]);
    ct_call_prepare(&call);
    call.count = count;
    memset(&call.out, 0, sizeof call.out);
    ordinary = call;
    ct_require(operation->run(&ordinary) == HQC_OK, "the call returned an error");

    ct_trace_begin(mode);
    ct_machine_reset(&call);
    step((uint64_t)operation->run);
    total_steps += ct_trace_steps();
    ct_require(memcmp(&call.out, &ordinary.out, sizeof call.out) == 0,
               "stepping changed the result");
}

/* The first case whose trace differs from that of case 0, or 0 if none does. */
static size_t find_leak(const hqc_scheme *scheme, const ct_operation *operation) {
    for (size_t count = 1; count <= ct_largest_count(scheme, operation); count++) {
        trace(stepper, CT_RECORD, scheme, operation, count, 0);
        for (size_t i = 1; i < (operation->reads_ciphertext ? CASES : KEY_CASES); i++) {
            trace(stepper, CT_COMPARE, scheme, operation, count, i);
            if (ct_trace_differs()) {
                return i;
            }
        }
    }
    return 0;
}

static void check_method(const hqc_scheme *scheme) {
    const ct_plant *plant;
    for (size_t i = 0; (plant = ct_plant_by_index(scheme, i)) != NULL; i++) {
        const hqc_scheme *planted = ct_planted_scheme(scheme, plant);
        const bool seen = find_leak(planted, ct_operation_by_name(ct_plant_operation(plant))) != 0;
        if (plant->rare && !seen) {
            printf("plant out of this method's sight: %s\n", plant->name);
        } else {
            ct_require_caught(plant, seen);
        }
    }
}

static void compare_steppers(const hqc_scheme *scheme) {
    const ct_operation *operation = ct_operation_by_name("hqc_decaps");
    trace(ct_step_by_trap, CT_RECORD, scheme, operation, 1, 0);
    trace(ct_step_displaced, CT_COMPARE, scheme, operation, 1, 0);
    ct_trace_print_differences();
    ct_require(!ct_trace_differs(), "the two steppers disagree");
    printf("both steppers give one trace of %zu steps\n", ct_trace_steps());
}

static bool check_operations(const hqc_scheme *scheme) {
    bool passed = true;
    for (size_t i = 0; i < ct_operation_count; i++) {
        const size_t leak = find_leak(scheme, &ct_operations[i]);
        printf("%s %s: %zu steps\n", hqc_scheme_name(scheme), ct_operations[i].name,
               ct_trace_steps());
        if (leak != 0) {
            printf("FAILED: %s %s differs in the case \"%s\"\n", hqc_scheme_name(scheme),
                   ct_operations[i].name, cases[leak].name);
            ct_trace_print_differences();
            passed = false;
        }
    }
    return passed;
}

int main(int argc, char **argv) {
    const char *mode = argc >= 3 ? argv[1] : "";
    const bool trap = strcmp(mode, "trap") == 0, both = strcmp(mode, "both") == 0;
    if (argc > 4 || !(trap || both || strcmp(mode, "displaced") == 0)) {
        fputs("Usage: ct-step displaced|trap|both BACKEND [SET]\n"
              "`both` steps displaced, and checks one decapsulation against the trap flag.\n",
              stderr);
        return CT_USAGE;
    }
    const char *backend = argv[2];
    ct_begin(backend);
    stepper = trap ? ct_step_by_trap : ct_step_displaced;

    bool passed = true;
    const hqc_scheme *scheme;
    for (size_t set = 0; (scheme = ct_scheme_by_index(set, argv[3], backend)) != NULL; set++) {
        draw_inputs(scheme);
        if (set == 0) {
            check_method(scheme);
        }
        if (set == 0 && both) {
            compare_steppers(scheme);
        }
        passed &= check_operations(scheme);
    }
    printf("total: %zu steps\n", total_steps);
    return passed ? CT_PASSED : CT_FAILED;
}
