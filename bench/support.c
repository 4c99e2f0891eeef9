/* Failing loudly: a benchmark that went wrong must not print figures. */
#include "bench.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void die(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fputs("hqc-bench: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    exit(EXIT_FAILURE);
}

void misuse(const char *option, const char *value, const char *why, ...) {
    va_list arguments;
    va_start(arguments, why);
    fprintf(stderr, "hqc-bench: %s '%s': ", option, value);
    vfprintf(stderr, why, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    exit(2);
}

void must(hqc_status status) {
    if (status == HQC_ERROR_RANDOMNESS) {
        const char *reason = strerror(errno);
        die("%s: %s", hqc_status_string(status), reason);
    }
    if (status != HQC_OK) {
        die("%s", hqc_status_string(status));
    }
}

void *allocate(size_t count, size_t size) {
    void *memory = calloc(count, size);
    if (memory == NULL) {
        die("out of memory");
    }
    return memory;
}
