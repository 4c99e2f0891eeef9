#include "io/fail.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *blamed_file;

void dfr_blame_file(const char *path) {
    blamed_file = path;
}

__attribute__((format(printf, 1, 0))) static void print_message(const char *format,
                                                                va_list arguments) {
    fputs("hqc-dfr: ", stderr);
    if (blamed_file != NULL) {
        fprintf(stderr, "%s: ", blamed_file);
    }
    /* NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized): it misses va_start after one file */
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
}

void dfr_warn(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_message(format, arguments);
    va_end(arguments);
}

void dfr_refuse(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_message(format, arguments);
    va_end(arguments);
    exit(blamed_file != NULL ? DFR_EXIT_FAILURE : DFR_EXIT_USAGE);
}

void dfr_fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_message(format, arguments);
    va_end(arguments);
    exit(DFR_EXIT_FAILURE);
}

void *dfr_allocate(size_t count, size_t size) {
    void *memory = calloc(count > 0 ? count : 1, size);
    if (memory == NULL) {
        dfr_fail("out of memory");
    }
    return memory;
}

void *dfr_allocate_lines(size_t count, size_t size) {
    enum { LINE_BYTES = 64 };
    const size_t bytes = (count * size / LINE_BYTES + 1) * LINE_BYTES;
    void *memory = aligned_alloc(LINE_BYTES, bytes);
    if (memory == NULL) {
        dfr_fail("out of memory");
    }
    return memset(memory, 0, bytes);
}
