/* ct-shadow: taint tracking on the library's machine code, whether or not this CPU can run it. */
#include "shadow/functions.h"
#include "shadow/host.h"
#include "shadow/report.h"
#include "shadow/test/tests.h"
#include "shadow/tracker.h"

#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* The library asks about the CPU once. It does so under the tracker, which gives the answers. */
static bool is_offered(const char *backend) {
    const size_t regions = ct_region_count;
    ct_admit_file((uint64_t)hqc_version(), CT_WRITABLE);
    const ct_finding finding = ct_call_unchecked((uint64_t)hqc_scheme_by_index, CT_ARGUMENTS(0));
    if (finding != CT_NOTHING) {
        ct_print_finding(finding);
        ct_fail("cannot follow the library's choice of a backend");
    }
    ct_keep_regions(regions);
    return ct_scheme_by_index(0, NULL, backend) != NULL;
}

static bool would_be_offered(const char *backend) {
    const pid_t child = fork();
    if (child == 0) {
        _exit(is_offered(backend) ? CT_PASSED : CT_SKIPPED);
    }
    int status = 0;
    ct_require(child > 0 && waitpid(child, &status, 0) == child, "cannot run a child process");
    return status == 0;
}

/* On a narrow host the library is shown the least CPU that has the backend. */
static void choose_cpu(const char *backend) {
    ct_host_claim = ct_host_is_wide ? CT_CLAIM_ALL : CT_CLAIM_AVX2;
    while (ct_host_claim < CT_CLAIM_ALL && !would_be_offered(backend)) {
        ct_host_claim++;
    }
    ct_require(is_offered(backend), "the library has no such backend");
}

static void print_totals(void) {
    printf("total: %zu steps, %zu declassifications\n", ct_tracking.steps, ct_declassified_total);
    fputs("not on Intel's list, and assumed to take constant time:", stdout);
    for (size_t i = 0; i < CT_COUNT(ct_tracking.assumed); i++) {
        if (ct_tracking.assumed[i]) {
            printf(" %s", ZydisMnemonicGetString((ZydisMnemonic)i));
        }
    }
    putchar('\n');
}

int main(int argc, char **argv) {
    const bool narrow = argc >= 2 && strcmp(argv[1], "narrow") == 0;
    if (argc < 3 || argc > 4 || !(narrow || strcmp(argv[1], "native") == 0)) {
        fputs("Usage: ct-shadow native|narrow BACKEND [SET]\n"
              "`narrow` acts as on a CPU without AVX-512, GFNI and VPCLMULQDQ.\n",
              stderr);
        return CT_USAGE;
    }
    const char *backend = argv[2], *only_set = argv[3];
    ct_host_begin(!narrow, argv);
    setvbuf(stdout, NULL, _IOLBF, 0);
    ct_calls_begin();
    choose_cpu(backend);
    ct_begin(backend);
    printf("AVX-512, GFNI and VPCLMULQDQ: %s\n", ct_host_is_wide ? "executed" : "stepped over");

    const hqc_scheme *scheme;
    for (size_t set = 0; (scheme = ct_scheme_by_index(set, only_set, backend)) != NULL; set++) {
        if (!ct_check_functions(scheme)) {
            return CT_FAILED;
        }
    }
    print_totals();

    /* Last, since a fault of the library's own would be found before any plant. */
    scheme = ct_scheme_by_index(0, only_set, backend);
    ct_test_rules();
    ct_test_plants(scheme);
    ct_test_against_cpu(scheme);
    return CT_PASSED;
}
