/* ct-names: lists the library's sets or backends, for ct-check/run. */
#include "harness/harness.h"

#include <stdio.h>
#include <string.h>

int main(int argc, char **argv) {
    const bool sets = argc == 2 && strcmp(argv[1], "sets") == 0;
    if (!sets && (argc != 2 || strcmp(argv[1], "backends") != 0)) {
        fputs("Usage: ct-names sets|backends\n", stderr);
        return CT_USAGE;
    }
    for (size_t i = 0;; i++) {
        const char *name = sets ? hqc_scheme_name(hqc_scheme_by_index(i)) : hqc_backend_by_index(i);
        if (name == NULL) {
            return CT_PASSED;
        }
        puts(name);
    }
}
