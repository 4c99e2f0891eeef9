/* Results as aligned tables, or as one JSON object with an array of objects per table. */
#ifndef HQC_BENCH_REPORT_H
#define HQC_BENCH_REPORT_H

#include "bench.h"

typedef struct field {
    const char *name;
    const char *text; /* null for a number */
    double number;
    int decimals, width;
    const char *name_in_ticks; /* null unless the number is in microseconds */
} field;

#define TEXT(name, value, width) ((field){name, value, 0, 0, width, NULL})
#define NUMBER(name, value, decimals) ((field){name, NULL, (double)(value), decimals, 9, NULL})

/* The column STEM_us. Where there is a time-stamp counter, the row also gets STEM_ticks. */
#define TIME(stem, microseconds, decimals)                                                         \
    ((field){stem "_us", NULL, microseconds, decimals, 9, stem "_ticks"})

/* The two columns that begin most rows. */
#define SCHEME_FIELDS(scheme)                                                                      \
    TEXT("scheme", hqc_scheme_name(scheme), 12), TEXT("backend", hqc_scheme_backend(scheme), 7)

void report_begin(bool json);
void report_table(const char *name, const char *caption);
void report_fields(const field *fields, size_t count);
void report_end(void);

#define REPORT_ROW(...)                                                                            \
    report_fields((const field[]){__VA_ARGS__},                                                    \
                  sizeof((const field[]){__VA_ARGS__}) / sizeof(field))

#endif
