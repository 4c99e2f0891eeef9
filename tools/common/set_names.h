/*
 * The one way to spell a set: in any letter case, and with each hyphen kept, left out, or written
 * as an underscore or a space. So hqc1, HQC_1 and hqc-1 all mean HQC-1.
 */
#ifndef HQC_TOOLS_SET_NAMES_H
#define HQC_TOOLS_SET_NAMES_H

#include <hqc/hqc.h>

#include <stdbool.h>

#define OLDER_NAMES_EXPLAINED                                                                      \
    "128, 192 and 256 are older revisions' names for the levels of HQC-1, HQC-3 and HQC-5, and "   \
    "those revisions do not interoperate with this one"

bool spells_set(const char *typed, const char *name);

/* The library's set that is spelt so, or NULL. */
const hqc_scheme *set_named(const char *typed);

/* HQC-128, -192 or -256, and then no digit: the second round had such names as hqc-128-1. */
bool begins_with_older_set_name(const char *text);

/* Says why the name is refused, and what to choose instead. */
void explain_unknown_set(char *text, size_t size, const char *typed,
                         const char *(*name_by_index)(size_t index));

/* The names of the library's sets; NULL past the last. */
const char *set_name_by_index(size_t index);

#endif
