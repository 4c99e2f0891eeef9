/* The command line. */
#ifndef HQC_TOOL_OPTIONS_H
#define HQC_TOOL_OPTIONS_H

#include "command_line.h"
#include "object.h"

typedef enum option {
    OPTION_PRIVATE,
    OPTION_PUBLIC,
    OPTION_CIPHERTEXT,
    OPTION_SECRET,
    OPTION_CHECK,
    OPTION_OUTPUT,
    OPTION_SCHEME,
    OPTION_FORMAT,
    OPTION_BACKEND,
    OPTION_FORCE,
    OPTION_OPERAND, /* the argument after the command that is no option */
    OPTION_COUNT
} option;

#define OPTION_BIT(name) (1U << OPTION_##name)

typedef struct options {
    const char *command;
    const char *values[OPTION_COUNT]; /* NULL unless given */
    const hqc_scheme *scheme;         /* NULL unless given */
    file_format format;
    bool help, version;
} options;

extern const command_syntax hqc_syntax;

/* Takes the arguments apart. */
bool parse_options(options *out, char **argv, problem *why);

/* Checks them against a command's sets of OPTION_BITs, and interprets their values. */
bool check_options(options *given, unsigned required, unsigned optional, problem *why);

/* The same set on the backend that --backend names, if it was given. */
const hqc_scheme *on_chosen_backend(const options *given, const hqc_scheme *scheme);

#endif
