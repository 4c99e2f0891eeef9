/* What a known-answer file is, by its header and the sizes in its first record. */
#ifndef HQC_TOOL_KAT_SURVEY_H
#define HQC_TOOL_KAT_SURVEY_H

#include "input.h"
#include "kat_reader.h"
#include "kat_record.h"

typedef struct kat_survey {
    kat_header header;
    size_t whole_fields; /* how many, from the first, are followed by more */
    size_t sizes[KAT_FIELDS];
    const hqc_scheme *sized; /* the set that has these sizes, or NULL */
} kat_survey;

/* Whether a line of what has been read begins "name =". The file may be a secret. */
bool has_field_line(const input *file, const char *name);

/* Surveys what has been read; false if no record begins there. The file may be a secret. */
bool survey_known_answers(kat_survey *survey, const input *file);

/* Fails, naming the cause, if the sizes show that the file has no answers of this revision. */
bool check_revision(const kat_survey *survey, problem *why);

/* The set of the file, on which its header and its sizes must not disagree. */
bool surveyed_set(const kat_survey *survey, const hqc_scheme **scheme, problem *why);

#endif
