#include "problem.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void explain(problem *why, const char *format, ...) {
    size_t used = strlen(why->text);
    va_list arguments;
    va_start(arguments, format);
    /* NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized): version 14 misses the va_start */
    vsnprintf(why->text + used, sizeof why->text - used, format, arguments);
    va_end(arguments);
}
