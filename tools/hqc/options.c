#include "options.h"

#include "commands.h"
#include "set_names.h"

#include <string.h>
#include <strings.h>

/* main.c says which command takes which. */
static const option_row rows[OPTION_OPERAND] = {
    [OPTION_PRIVATE] = {"private", "FILE", 0, NULL},
    [OPTION_PUBLIC] = {"public", "FILE", 0, NULL},
    [OPTION_CIPHERTEXT] = {"ciphertext", "FILE", 0, NULL},
    [OPTION_SECRET] = {"secret", "FILE", 0,
                       "write the shared secret to FILE instead of printing it"},
    [OPTION_CHECK] = {"check", "FILE", 0, NULL},
    [OPTION_OUTPUT] = {"output", "FILE", 0, NULL},
    [OPTION_SCHEME] = {"scheme", "NAME", 0,
                       "a set that 'hqc info' lists (keygen's default: " DEFAULT_SCHEME ");\n"
                       "hqc1, HQC_1 and hqc-1 all mean HQC-1"},
    [OPTION_FORMAT] = {"format", "FORMAT", 0,
                       "pem (default), hex or raw; reading the last two needs --scheme"},
    [OPTION_BACKEND] = {"backend", "NAME", 0,
                        "ref, avx2, vpclmul or avx512 (default: the fastest here)"},
    [OPTION_FORCE] = {"force", NULL, 0, "overwrite existing files"},
};

const command_syntax hqc_syntax = {.rows = rows, .row_count = OPTION_OPERAND, .has_commands = true};

static bool reject_operand(const char *argument, problem *why) {
    return FAIL_USAGE(why, "unexpected argument '%s'", argument);
}

bool parse_options(options *out, char **argv, problem *why) {
    command_line line;
    if (!parse_command_line(&line, &hqc_syntax, argv)) {
        return FAIL_USAGE(why, "%s", line.mistake);
    }
    *out = (options){.command = line.command, .help = line.help, .version = line.version};
    memcpy(out->values, line.value, OPTION_OPERAND * sizeof line.value[0]);
    out->values[OPTION_OPERAND] = line.operand_count > 0 ? line.operands[0] : NULL;
    return line.operand_count <= 1 || line.help || line.version ||
           reject_operand(line.operands[1], why);
}

static const char *format_name_by_index(size_t index) {
    return index < FORMAT_COUNT ? format_name((file_format)index) : NULL;
}

/* Finds an option's value, in any letter case, among the names. Leaves *index if it is absent. */
static bool choose(const options *given, option which, const char *(*name_by_index)(size_t),
                   size_t *index, problem *why) {
    const char *value = given->values[which];
    if (value == NULL) {
        return true;
    }
    for (*index = 0; name_by_index(*index) != NULL; ++*index) {
        if (strcasecmp(value, name_by_index(*index)) == 0) {
            return true;
        }
    }
    explain(why, "unknown %s '%s'; this build has", rows[which].name, value);
    for (size_t i = 0; name_by_index(i) != NULL; i++) {
        explain(why, "%s %s", i > 0 ? "," : "", name_by_index(i));
    }
    why->usage = true;
    return false;
}

static bool choose_scheme(options *given, problem *why) {
    const char *name = given->values[OPTION_SCHEME];
    given->scheme = name != NULL ? set_named(name) : NULL;
    if (name == NULL || given->scheme != NULL) {
        return true;
    }
    explain_unknown_set(why->text, sizeof why->text, name, set_name_by_index);
    why->usage = true;
    return false;
}

static bool interpret_values(options *given, problem *why) {
    size_t format = FORMAT_PEM;
    size_t backend = 0;
    if (!choose_scheme(given, why) ||
        !choose(given, OPTION_FORMAT, format_name_by_index, &format, why) ||
        !choose(given, OPTION_BACKEND, hqc_backend_by_index, &backend, why)) {
        return false;
    }
    given->format = (file_format)format;
    return on_chosen_backend(given, hqc_scheme_by_index(0)) != NULL ||
           FAIL(why, "the %s backend cannot run on this CPU", hqc_backend_by_index(backend));
}

bool check_options(options *given, unsigned required, unsigned optional, problem *why) {
    if (given->values[OPTION_OPERAND] != NULL && !(optional & OPTION_BIT(OPERAND))) {
        return reject_operand(given->values[OPTION_OPERAND], why);
    }
    for (option which = 0; which < OPTION_OPERAND; which++) {
        bool present = given->values[which] != NULL;
        if (present && !((required | optional) >> which & 1)) {
            return FAIL_USAGE(why, "%s does not take --%s", given->command, rows[which].name);
        }
        if (!present && required >> which & 1) {
            return FAIL_USAGE(why, "%s needs --%s FILE", given->command, rows[which].name);
        }
    }
    return interpret_values(given, why);
}

const hqc_scheme *on_chosen_backend(const options *given, const hqc_scheme *scheme) {
    const char *backend = given->values[OPTION_BACKEND];
    return backend != NULL ? hqc_scheme_with_backend(scheme, backend) : scheme;
}
