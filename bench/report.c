#include "report.h"

#include "ticks.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool as_json, in_table, has_rows;
static double ticks_per_microsecond; /* 0 without a counter */

static void print_json_string(const char *text) {
    putchar('"');
    for (; *text != '\0'; text++) {
        if (*text == '"' || *text == '\\' || (unsigned char)*text < ' ') {
            printf("\\u%04x", (unsigned)*text);
        } else {
            putchar(*text);
        }
    }
    putchar('"');
}

static void print_fact(const char *name, const char *value) {
    if (as_json) {
        printf(",\n\"%s\": ", name);
        print_json_string(value);
    } else {
        printf("%-9s %s\n", name, value);
    }
}

static void print_cpu(void) {
    char line[256], model[256] = "unknown";
    FILE *info = fopen("/proc/cpuinfo", "r");
    if (info != NULL) {
        while (fgets(line, sizeof line, info) &&
               sscanf(line, "model name : %255[^\n]", model) != 1) {
        }
        fclose(info);
    }
    print_fact("cpu", model);
}

static void print_tick_rate(void) {
    if (ticks_per_microsecond == 0) {
        print_fact("ticks", "left out: this architecture has no time-stamp counter");
        return;
    }
    print_fact("ticks", "of the time-stamp counter; core cycles only if the core runs at tsc_mhz");
    printf(as_json ? ",\n\"tsc_mhz\": %.3f" : "tsc_mhz   %.3f\n", ticks_per_microsecond);
}

void report_begin(bool json) {
    as_json = json;
    ticks_per_microsecond = measure_ticks_per_microsecond();
    if (as_json) {
        printf("{\"format\": 1");
    }
    print_fact("libhqc", hqc_version());
    print_cpu();
    print_fact("compiler", HQC_COMPILER);
    print_tick_rate();
}

void report_table(const char *name, const char *caption) {
    if (as_json) {
        printf("%s,\n\"%s_note\": ", in_table ? "\n]" : "", name);
        print_json_string(caption);
        printf(",\n\"%s\": [", name);
    } else {
        printf("\n%s\n", caption);
    }
    in_table = true;
    has_rows = false;
}

static void print_json_row(const field *fields, size_t count) {
    printf("%s\n  {", has_rows ? "," : "");
    for (const field *f = fields; f < fields + count; f++) {
        printf("%s\"%s\": ", f == fields ? "" : ", ", f->name);
        if (f->text != NULL) {
            print_json_string(f->text);
        } else {
            printf("%.*f", f->decimals, f->number);
        }
    }
    putchar('}');
}

static void print_text_row(const field *fields, size_t count, bool heading) {
    for (const field *f = fields; f < fields + count; f++) {
        const int width = (int)strlen(f->name) > f->width ? (int)strlen(f->name) : f->width;
        if (f->text != NULL) {
            printf("%-*s", width, heading ? f->name : f->text);
        } else if (heading) {
            printf("%*s", width, f->name);
        } else {
            printf("%*.*f", width, f->decimals, f->number);
        }
        putchar(f + 1 < fields + count ? ' ' : '\n');
    }
}

static void print_row(const field *fields, size_t count) {
    if (as_json) {
        print_json_row(fields, count);
    } else {
        if (!has_rows) {
            print_text_row(fields, count, true);
        }
        print_text_row(fields, count, false);
    }
    has_rows = true;
}

/* Ticks go last, so that the other columns have the same places on every architecture. */
void report_fields(const field *fields, size_t count) {
    field *row = memcpy(allocate(2 * count, sizeof *row), fields, count * sizeof *row);
    size_t columns = count;
    for (const field *f = fields; f < fields + count; f++) {
        if (f->name_in_ticks != NULL && ticks_per_microsecond > 0) {
            row[columns++] = NUMBER(f->name_in_ticks, f->number * ticks_per_microsecond, 0);
        }
    }
    print_row(row, columns);
    free(row);
}

void report_end(void) {
    if (as_json) {
        printf("%s}\n", in_table ? "\n]" : "");
    }
    if (fflush(stdout) != 0 || ferror(stdout)) {
        die("cannot write the results");
    }
}
