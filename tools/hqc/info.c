/* The info command. */
#include "commands.h"
#include "identify.h"
#include "input.h"

#include <string.h>
#include <sys/utsname.h>

#if defined(__x86_64__) || defined(__i386__)
#include <cpuid.h>

static void print_cpu_model(void) {
    enum { FIRST_BRAND_LEAF = 2, BRAND_LEAVES = 3 };
    unsigned brand[4 * BRAND_LEAVES + 1] = {0};
    for (unsigned leaf = 0; leaf < BRAND_LEAVES; leaf++) {
        unsigned *part = brand + 4 * (size_t)leaf;
        if (!__get_cpuid(0x80000000 + FIRST_BRAND_LEAF + leaf, part, part + 1, part + 2,
                         part + 3)) {
            return;
        }
    }
    const char *model = (const char *)brand;
    model += strspn(model, " ");
    int len = (int)strlen(model);
    while (len > 0 && model[len - 1] == ' ') {
        len--;
    }
    printf(", %.*s", len, model);
}
#else
static void print_cpu_model(void) {}
#endif

static void print_machine(const options *given) {
    struct utsname system;
    printf("libhqc %s\nCPU:      %s", hqc_version(),
           uname(&system) == 0 ? system.machine : "unknown");
    print_cpu_model();

    const hqc_scheme *scheme = on_chosen_backend(given, hqc_scheme_by_index(0));
    printf("\nBackend:  %s\nBuilt in:", hqc_scheme_backend(scheme));
    for (size_t i = 0; hqc_backend_by_index(i) != NULL; i++) {
        const char *backend = hqc_backend_by_index(i);
        printf("%s %s%s", i > 0 ? "," : "", backend,
               hqc_scheme_with_backend(scheme, backend) != NULL ? "" : " (cannot run here)");
    }
    printf("\n\n");
}

static void print_sizes(const options *given) {
    printf("%-14s", "set (bytes)");
    for (object_kind kind = 0; kind < KIND_COUNT; kind++) {
        printf("%15s", kind_name(kind));
    }
    putchar('\n');
    for (size_t i = 0; hqc_scheme_by_index(i) != NULL; i++) {
        const hqc_scheme *scheme = hqc_scheme_by_index(i);
        if (given->scheme != NULL && given->scheme != scheme) {
            continue;
        }
        printf("%-14s", hqc_scheme_name(scheme));
        for (object_kind kind = 0; kind < KIND_COUNT; kind++) {
            printf("%15zu", type_bytes((object_type){scheme, kind}));
        }
        puts(scheme == hqc_scheme_by_name(DEFAULT_SCHEME) ? "  (default)" : "");
    }
}

bool run_info(const options *given, problem *why) {
    const char *path = given->values[OPTION_OPERAND];
    if (path == NULL) {
        print_machine(given);
        print_sizes(given);
        return true;
    }
    input file;
    bool ok = input_open(&file, path, why) && input_read_start(&file, why) &&
              identify_file(stdout, &file, given->scheme, why);
    input_close(&file);
    return ok;
}
