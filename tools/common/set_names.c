#include "set_names.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

static const char *after_separator(const char *text) {
    return *text == '-' || *text == '_' || *text == ' ' ? text + 1 : text;
}

/* What follows the name in a text that begins with a spelling of it; else NULL. */
static const char *after_set_name(const char *text, const char *name) {
    for (; *name != '\0'; name++) {
        if (*name == '-') {
            text = after_separator(text);
        } else if (tolower((unsigned char)*text++) != tolower((unsigned char)*name)) {
            return NULL;
        }
    }
    return text;
}

bool spells_set(const char *typed, const char *name) {
    const char *rest = after_set_name(typed, name);
    return rest != NULL && *rest == '\0';
}

const char *set_name_by_index(size_t index) {
    return hqc_scheme_name(hqc_scheme_by_index(index));
}

const hqc_scheme *set_named(const char *typed) {
    size_t index = 0;
    while (set_name_by_index(index) != NULL && !spells_set(typed, set_name_by_index(index))) {
        index++;
    }
    return hqc_scheme_by_index(index);
}

bool begins_with_older_set_name(const char *text) {
    static const char *const names[] = {"HQC-128", "HQC-192", "HQC-256"};
    for (size_t i = 0; i < sizeof names / sizeof names[0]; i++) {
        const char *rest = after_set_name(text, names[i]);
        if (rest != NULL && !isdigit((unsigned char)*rest)) {
            return true;
        }
    }
    return false;
}

void explain_unknown_set(char *text, size_t size, const char *typed,
                         const char *(*name_by_index)(size_t index)) {
    /* A list would suggest the research set that has the same number. */
    if (begins_with_older_set_name(typed)) {
        snprintf(text, size, "unknown scheme '%.64s': " OLDER_NAMES_EXPLAINED, typed);
        return;
    }
    snprintf(text, size, "unknown scheme '%.64s'; this build has", typed);
    for (size_t i = 0; name_by_index(i) != NULL; i++) {
        const size_t used = strlen(text);
        snprintf(text + used, size - used, "%s %s", i > 0 ? "," : "", name_by_index(i));
    }
}
