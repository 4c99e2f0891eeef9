/* Lists the backends of this build, slowest first, or those that this CPU can or cannot run. */
#include <hqc/hqc.h>

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

int main(int argc, char **argv) {
    const char *which = argc == 2 ? argv[1] : "";
    const bool all = strcmp(which, "all") == 0;
    const bool usable = all || strcmp(which, "usable") == 0;
    const bool lacking = all || strcmp(which, "lacking") == 0;
    if (!usable && !lacking) {
        fprintf(stderr, "Usage: %s all|usable|lacking\n", argv[0]);
        return 2;
    }
    for (size_t i = 0; hqc_backend_by_index(i) != NULL; i++) {
        const char *name = hqc_backend_by_index(i);
        if (hqc_scheme_with_backend(hqc_scheme_by_index(0), name) != NULL ? usable : lacking) {
            puts(name);
        }
    }
    return 0;
}
