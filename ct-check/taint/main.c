/* ct-taint: calls every operation with its secrets marked. The tool reports any use of them. */
#include "harness/operations.h"
#include "harness/plants.h"
#include "taint/tool.h"

#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static ct_call call;

static void load_marked(const hqc_scheme *scheme, const ct_inputs *inputs) {
    ct_call_load(&call, scheme, inputs);
    ct_mark_secret(call.in.seed, sizeof call.in.seed);
    ct_mark_secret(call.in.coins, sizeof call.in.coins);
}

/* If the outputs were not secret, the marks would have been lost or never made. */
static void run(const ct_operation *operation, size_t least_bits, size_t most_bits) {
    memset(&call.out, 0, sizeof call.out);
    ct_declassified(0, 0);
    ct_require(operation->run(&call) == HQC_OK, "the call returned an error");
    for (size_t i = 0; i < CT_COUNT(call.derived); i++) {
        ct_require(ct_is_secret(call.derived[i].data, call.derived[i].len),
                   "an output is not tainted");
    }
    ct_require(ct_declassified(least_bits, most_bits), "unexpected number of declassifications");
}

static void run_every_count(const ct_operation *operation) {
    for (call.count = 1; call.count <= ct_largest_count(call.scheme, operation); call.count++) {
        run(operation, operation->key_expansions, operation->key_expansions);
    }
}

static void check(const ct_operation *operation, const char *note) {
    printf("%s %s%s\n", hqc_scheme_name(call.scheme), operation->name, note);
    run_every_count(operation);
}

/* With half of the candidates out of range, the sampler runs out and has to read on. */
static void check_starved_sampler(const hqc_scheme *scheme, const ct_inputs *inputs) {
    static ct_variant starved;
    ct_variant_init(&starved, scheme);
    starved.params.candidate_limit /= 2;
    printf("%s hqc_keygen, with the sampler running out\n", hqc_scheme_name(scheme));
    load_marked(&starved.scheme, inputs);
    run(ct_operation_by_name("hqc_keygen"), 3, SIZE_MAX);
}

/* In a child, which the tool must mark as failed, and whose report stays out of the log. */
static bool is_reported(const hqc_scheme *scheme, const ct_plant *plant, const ct_inputs *inputs) {
    const pid_t child = fork();
    if (child == 0) {
        close(STDERR_FILENO);
        load_marked(ct_planted_scheme(scheme, plant), inputs);
        if (plant->needs_batch) {
            ct_call_prepare(&call);
        }
        run_every_count(ct_operation_by_name(ct_plant_operation(plant)));
        _exit(CT_PASSED);
    }
    int status = 0;
    ct_require(child > 0 && waitpid(child, &status, 0) == child, "cannot run a child process");
    return WIFEXITED(status) && WEXITSTATUS(status) == CT_TOOL_REPORTED;
}

static void check_plants(const hqc_scheme *scheme, const ct_inputs *inputs) {
    const ct_plant *plant;
    for (size_t i = 0; (plant = ct_plant_by_index(scheme, i)) != NULL; i++) {
        ct_require_caught(plant, is_reported(scheme, plant, inputs));
    }
}

static void check_set(const hqc_scheme *scheme, const ct_inputs *inputs) {
    load_marked(scheme, inputs);
    ct_call_prepare(&call);
    for (size_t i = 0; i < ct_operation_count; i++) {
        check(&ct_operations[i], ct_operations[i].reads_ciphertext ? ", rejected" : "");
    }
    memcpy(call.in.ct, inputs->honest_ct, sizeof call.in.ct);
    check(ct_operation_by_name("hqc_decaps"), ", honest");
    check(ct_operation_by_name("hqc_decaps_prepared"), ", honest");
    check_starved_sampler(scheme, inputs);
}

int main(int argc, char **argv) {
    if (argc != 2 && argc != 3) {
        fputs("Usage: ct-taint BACKEND [SET]\n", stderr);
        return CT_USAGE;
    }
    ct_begin(argv[1]);
    ct_on_randomness = ct_mark_secret;

    const hqc_scheme *scheme;
    for (size_t set = 0; (scheme = ct_scheme_by_index(set, argv[2], argv[1])) != NULL; set++) {
        static ct_inputs inputs;
        ct_draw_key(scheme, &inputs, CT_ANY_REPEATS);
        ct_draw_message(scheme, &inputs, CT_ANY_REPEATS, CT_DELTA_ERRORS);
        if (set == 0) { /* first, since a child inherits the reports made so far */
            check_plants(scheme, &inputs);
        }
        check_set(scheme, &inputs);
    }
    return CT_PASSED;
}
