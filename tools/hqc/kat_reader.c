#include "kat_reader.h"

#include "hex.h"
#include "kat_record.h"
#include "set_names.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { MAX_PREAMBLE_LINES = 1000 };

static const char *skip_blanks(const char *at) {
    return at + strspn(at, " ");
}

/* What follows "name =" on the current line, or NULL if the line is something else. */
static const char *value_of(const lines *reader, const char *name) {
    size_t len = strlen(name);
    if (strncasecmp(reader->current, name, len) != 0) {
        return NULL;
    }
    const char *rest = skip_blanks(reader->current + len);
    return *rest == '=' ? skip_blanks(rest + 1) : NULL;
}

bool kat_advance(lines *reader, problem *why) {
    do {
        if (!lines_advance(reader, why)) {
            return false;
        }
    } while (reader->current[0] == '#');
    return true;
}

static void read_comment(kat_header *header, const char *comment) {
    if (header->scheme == NULL) {
        header->scheme = set_named(comment);
    }
    if (header->older_name[0] == '\0' && begins_with_older_set_name(comment)) {
        snprintf(header->older_name, sizeof header->older_name, "%.31s", comment);
    }
}

bool kat_read_preamble(lines *reader, kat_header *header, problem *why) {
    *header = (kat_header){0};
    while (value_of(reader, "count") == NULL) {
        if (reader->ended || reader->number > MAX_PREAMBLE_LINES) {
            return FAIL(why, "not a known-answer file: no record begins with \"count = 0\"");
        }
        if (reader->current[0] == '#') {
            read_comment(header, skip_blanks(reader->current + 1));
        }
        if (!lines_advance(reader, why)) {
            return false;
        }
    }
    return true;
}

bool kat_find_value(const lines *reader, const char *name, const char **value, problem *why) {
    *value = value_of(reader, name);
    if (*value != NULL) {
        return true;
    }
    return reader->ended ? FAIL(why, "truncated: the file ends before %s", name)
                         : FAIL(why, "%s is missing at line %zu", name, reader->number);
}

/* Whether the line is what a cut leaves of one that begins a field. */
static bool is_cut_name(const char *line) {
    bool cut = strncasecmp(line, "count", strlen(line)) == 0;
    for (size_t i = 0; i < KAT_FIELDS; i++) {
        cut |= strncasecmp(line, kat_field_names[i], strlen(line)) == 0;
    }
    return cut;
}

/* A value may be wrapped: it runs on to the next line that has a "=". */
bool kat_read_value(lines *reader, const char *name, payload *data, problem *why) {
    const char *digits;
    if (!kat_find_value(reader, name, &digits, why)) {
        return false;
    }
    payload_reset(data);
    do {
        text cursor = text_open((const uint8_t *)digits, strlen(digits));
        size_t line = reader->number;
        bool is_hex = hex_read_line(&cursor, data);
        bool cut = digits == reader->current && is_cut_name(digits);
        if (!kat_advance(reader, why)) {
            return false;
        }
        if (!is_hex) {
            return cut && reader->ended
                       ? FAIL(why, "truncated: the file ends within line %zu", line)
                       : FAIL(why, "%s is not hex at line %zu", name, line);
        }
        digits = reader->current;
    } while (!reader->ended && strchr(digits, '=') == NULL && data->len <= sizeof data->bytes);
    return true;
}
