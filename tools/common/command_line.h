/*
 * The one option parser. Options and operands come in any order until `--`. A value follows its
 * option as the next word or after `=`. Every program has -h, --help and --version, and one with
 * commands has `help` too; once one of these is seen, no later word is a mistake.
 */
#ifndef HQC_TOOLS_COMMAND_LINE_H
#define HQC_TOOLS_COMMAND_LINE_H

#include <stdbool.h>
#include <stddef.h>

enum { EXIT_USAGE = 2, MAX_OPTIONS = 64 };

typedef struct option_row {
    const char *name;     /* without its dashes */
    const char *argument; /* what the help calls its value; NULL for a switch */
    unsigned commands;    /* a bit for each command that takes it; 0 if all do */
    const char *help;     /* NULL to leave it out of the list */
} option_row;

typedef struct command_syntax {
    const option_row *rows;
    size_t row_count; /* at most MAX_OPTIONS */
    bool has_commands;

    /*
     * A new option could change what an abbreviation means, and a value that begins with `--` is
     * most often the next option, so neither is accepted. The exceptions are this many rows at the
     * start of the table, which were released with getopt_long's rules.
     */
    size_t getopt_rows;

    /* If set, it is given each value in turn. If not, a second value for an option is refused. */
    void (*take_value)(void *context, size_t row, const char *value);
    void *context;
} command_syntax;

typedef struct command_line {
    const char *value[MAX_OPTIONS]; /* by row: the last value, "" for a switch, NULL if absent */
    const char *command;            /* NULL if there is none */
    char **operands;
    size_t operand_count;
    bool help, version;
    char mistake[256];
} command_line;

/* Takes main's argv apart, and reorders it. If it fails, `mistake` says why. */
bool parse_command_line(command_line *line, const command_syntax *syntax, char **argv);

/* Whether the command with this bit takes the option. */
bool command_takes(unsigned command, const option_row *row);

/* Lists the options of the commands with these bits, and then --help and --version. */
void print_options(const command_syntax *syntax, unsigned commands);

#endif
