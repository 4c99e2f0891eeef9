#include "command_line.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static const option_row help_row = {"help", NULL, 0, "show this help"};
static const option_row version_row = {"version", NULL, 0, "show the version"};

__attribute__((format(printf, 2, 3))) static void add_to_mistake(command_line *line,
                                                                 const char *format, ...) {
    const size_t used = strlen(line->mistake);
    va_list arguments;
    va_start(arguments, format);
    /* NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized): version 14 misses the va_start */
    vsnprintf(line->mistake + used, sizeof line->mistake - used, format, arguments);
    va_end(arguments);
}

#define MISTAKE(line, ...) (add_to_mistake(line, __VA_ARGS__), false)

/* `typed` is an option without its dashes, and perhaps with a value. */
static bool abbreviates(const char *typed, const option_row *row) {
    const size_t len = strcspn(typed, "=");
    return len > 0 && strncmp(typed, row->name, len) == 0;
}

static bool spells(const char *typed, const option_row *row) {
    return abbreviates(typed, row) && strcspn(typed, "=") == strlen(row->name);
}

static const option_row *find_in_full(const command_syntax *syntax, const char *typed) {
    for (size_t i = 0; i < syntax->row_count; i++) {
        if (spells(typed, &syntax->rows[i])) {
            return &syntax->rows[i];
        }
    }
    if (spells(typed, &help_row)) {
        return &help_row;
    }
    return spells(typed, &version_row) ? &version_row : NULL;
}

static bool find_abbreviated(const option_row **found, command_line *line,
                             const command_syntax *syntax, const char *typed) {
    *found = syntax->getopt_rows > 0 && abbreviates(typed, &help_row) ? &help_row : NULL;
    for (size_t i = 0; i < syntax->getopt_rows; i++) {
        const option_row *row = &syntax->rows[i];
        if (!abbreviates(typed, row)) {
            continue;
        }
        if (*found != NULL) {
            return MISTAKE(line, "ambiguous option '--%s': it could be --%s or --%s", typed,
                           (*found)->name, row->name);
        }
        *found = row;
    }
    return *found != NULL || MISTAKE(line, "unknown option '--%s'", typed);
}

static bool find_option(const option_row **found, command_line *line, const command_syntax *syntax,
                        const char *word) {
    if (word[1] != '-') {
        *found = &help_row;
        return strcmp(word, "-h") == 0 || MISTAKE(line, "unknown option '%s'", word);
    }
    *found = find_in_full(syntax, word + 2);
    return *found != NULL || find_abbreviated(found, line, syntax, word + 2);
}

/* Moves *word to the value, if that is a word of its own. */
static bool take_value(command_line *line, const command_syntax *syntax, size_t index,
                       char ***word) {
    const option_row *row = &syntax->rows[index];
    const char *equals = strchr(**word, '='), *next = (*word)[1];
    const char *value = equals != NULL ? equals + 1 : NULL;
    const bool any_value = index < syntax->getopt_rows;
    if (value == NULL && next != NULL && (any_value || strncmp(next, "--", 2) != 0)) {
        value = *++*word;
    }
    if (value == NULL || (value[0] == '\0' && !any_value)) {
        return MISTAKE(line, "--%s needs a value, %s", row->name, row->argument);
    }
    if (syntax->take_value == NULL && line->value[index] != NULL) {
        return MISTAKE(line, "--%s is given twice", row->name);
    }
    if (syntax->take_value != NULL && !line->version) {
        syntax->take_value(syntax->context, index, value);
    }
    line->value[index] = value;
    return true;
}

static bool take_option(command_line *line, const command_syntax *syntax, char ***word) {
    const option_row *row;
    if (!find_option(&row, line, syntax, **word)) {
        return false;
    }
    if (row->argument == NULL && strchr(**word, '=') != NULL) {
        return MISTAKE(line, "--%s takes no value", row->name);
    }
    if (row == &help_row) {
        line->help = true;
    } else if (row == &version_row) {
        line->version = true;
    } else if (row->argument == NULL) {
        line->value[row - syntax->rows] = "";
    } else {
        return take_value(line, syntax, (size_t)(row - syntax->rows), word);
    }
    return true;
}

static void take_operand(command_line *line, const command_syntax *syntax, char *word) {
    if (!syntax->has_commands || line->command != NULL) {
        line->operands[line->operand_count++] = word;
    } else if (strcmp(word, "help") == 0) {
        line->help = true;
    } else {
        line->command = word;
    }
}

bool parse_command_line(command_line *line, const command_syntax *syntax, char **argv) {
    *line = (command_line){.operands = argv[0] != NULL ? argv + 1 : argv};
    bool options_ended = false;
    for (char **word = line->operands; *word != NULL && !line->help; word++) {
        if (options_ended || (*word)[0] != '-' || (*word)[1] == '\0') {
            take_operand(line, syntax, *word);
        } else if (strcmp(*word, "--") == 0) {
            options_ended = true;
        } else if (!take_option(line, syntax, &word)) {
            return line->version;
        }
    }
    return true;
}

bool command_takes(unsigned command, const option_row *row) {
    return row->commands == 0 || (row->commands & command) != 0;
}

static bool is_listed(unsigned commands, const option_row *row) {
    return row->help != NULL && command_takes(commands, row);
}

static int width_of(const option_row *row) {
    return (int)(strlen("--") + strlen(row->name) +
                 (row->argument != NULL ? 1 + strlen(row->argument) : 0));
}

/* Every line of the help starts in the same column. */
static void print_row(const char *short_form, const option_row *row, int width) {
    printf("  %s--%s%s%s%*s  ", short_form, row->name, row->argument != NULL ? " " : "",
           row->argument != NULL ? row->argument : "",
           width - width_of(row) - (int)strlen(short_form), "");
    for (const char *at = row->help; *at != '\0'; at++) {
        printf("%c%*s", *at, *at == '\n' ? width + 4 : 0, "");
    }
    putchar('\n');
}

void print_options(const command_syntax *syntax, unsigned commands) {
    int width = (int)strlen("-h, --help");
    for (size_t i = 0; i < syntax->row_count; i++) {
        if (is_listed(commands, &syntax->rows[i]) && width_of(&syntax->rows[i]) > width) {
            width = width_of(&syntax->rows[i]);
        }
    }
    for (size_t i = 0; i < syntax->row_count; i++) {
        if (is_listed(commands, &syntax->rows[i])) {
            print_row("", &syntax->rows[i], width);
        }
    }
    print_row("-h, ", &help_row, width);
    print_row("", &version_row, width);
}
