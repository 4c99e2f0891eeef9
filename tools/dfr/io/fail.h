/* Messages on standard error, and the end of the program when it cannot go on. */
#ifndef DFR_FAIL_H
#define DFR_FAIL_H

#include <stddef.h>

#define DFR_PRINTF __attribute__((format(printf, 1, 2)))

enum { DFR_EXIT_FAILURE = 1, DFR_EXIT_USAGE = 2 };

/* Until it is called with NULL, messages name this file, and blame it instead of the arguments. */
void dfr_blame_file(const char *path);

DFR_PRINTF void dfr_warn(const char *format, ...);

/* For bad input: arguments, parameters, or the contents of the file that is being blamed. */
_Noreturn DFR_PRINTF void dfr_refuse(const char *format, ...);

/* For everything else. */
_Noreturn DFR_PRINTF void dfr_fail(const char *format, ...);

/* Zeroed memory; never NULL. */
void *dfr_allocate(size_t count, size_t size);

/* The same in whole cache lines, so that threads share none. */
void *dfr_allocate_lines(size_t count, size_t size);

#endif
