/* The kat command. */
#include "commands.h"
#include "digits.h"
#include "kat_check.h"
#include "kat_record.h"
#include "output.h"

#include <stdio.h>
#include <stdlib.h>

static void print_field(FILE *file, const char *name, const kat_field *field) {
    char digits[2 * HQC_MAX_CIPHERTEXT_BYTES + 1];
    *hex_encode(digits, field->bytes, field->len, UPPER_CASE) = '\0';
    fprintf(file, "%s = %s\n", name, digits);
}

static bool print_records(FILE *file, const hqc_scheme *scheme, problem *why) {
    kat_generator generator;
    kat_start(&generator, scheme);
    fprintf(file, "# %s\n\n", hqc_scheme_name(scheme));
    for (int record = 0; record < KAT_RECORDS; record++) {
        if (!kat_next(&generator, why)) {
            return false;
        }
        fprintf(file, "count = %d\n", record);
        for (size_t i = 0; i < KAT_FIELDS; i++) {
            print_field(file, kat_field_names[i], &generator.fields[i]);
        }
        fputc('\n', file);
    }
    return (fflush(file) == 0 && !ferror(file)) || FAIL(why, "out of memory");
}

static bool write_answers(const options *given, problem *why) {
    const char *path = given->values[OPTION_OUTPUT];
    output_plan plan = {
        .outputs = {{.path = path != NULL ? path : "-"}},
        .count = 1,
        .force = given->values[OPTION_FORCE] != NULL,
    };
    char *answers = NULL;
    FILE *memory = open_memstream(&answers, &plan.outputs[0].len);
    if (memory == NULL) {
        return FAIL(why, "out of memory");
    }
    bool ok = print_records(memory, on_chosen_backend(given, given->scheme), why);
    plan.outputs[0].bytes = answers;
    ok = ok && write_outputs(&plan, why);
    fclose(memory);
    free(answers);
    return ok;
}

static bool check_answers(const options *given, problem *why) {
    input file;
    kat_summary summary;
    bool ok = input_open(&file, given->values[OPTION_CHECK], why) &&
              kat_check(&file, given, &summary, why);
    input_close(&file);
    if (ok) {
        printf("%s: all %zu records match on the %s backend\n", hqc_scheme_name(summary.scheme),
               summary.records, hqc_scheme_backend(summary.scheme));
    }
    return ok;
}

bool run_kat(const options *given, problem *why) {
    if (given->values[OPTION_CHECK] != NULL) {
        return given->values[OPTION_OUTPUT] != NULL
                   ? FAIL_USAGE(why, "--check writes no file, so it does not take --output")
                   : check_answers(given, why);
    }
    return given->scheme != NULL ? write_answers(given, why)
                                 : FAIL_USAGE(why, "kat needs --scheme NAME or --check FILE");
}
