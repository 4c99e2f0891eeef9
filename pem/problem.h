/* Why a command failed. Functions that can fail fill one in and return false; main prints it. */
#ifndef HQC_PEM_PROBLEM_H
#define HQC_PEM_PROBLEM_H

#include <stdbool.h>

typedef struct problem {
    const char *file; /* the file at fault, or NULL */
    bool usage;       /* the command line is at fault */
    char text[512];
} problem;

/* Appends to the text. */
__attribute__((format(printf, 2, 3))) void explain(problem *why, const char *format, ...);

#define FAIL(why, ...) (explain(why, __VA_ARGS__), false)
#define FAIL_IN(why, name, ...) ((why)->file = (name), FAIL(why, __VA_ARGS__))
#define FAIL_USAGE(why, ...) ((why)->usage = true, FAIL(why, __VA_ARGS__))

#endif
