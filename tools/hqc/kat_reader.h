/* The syntax of a NIST .rsp file: a preamble, then records of "name = value" lines. */
#ifndef HQC_TOOL_KAT_READER_H
#define HQC_TOOL_KAT_READER_H

#include "digits.h"
#include "lines.h"

typedef struct kat_header {
    const hqc_scheme *scheme; /* that a line "# NAME" names, or NULL */
    char older_name[32];      /* that of an older revision in such a line, or empty */
} kat_header;

/* Reads up to the first record. */
bool kat_read_preamble(lines *reader, kat_header *header, problem *why);

/* What follows "name =" on the current line. It lasts until the reader moves. */
bool kat_find_value(const lines *reader, const char *name, const char **value, problem *why);

/* Reads a value in hex, and moves past it. */
bool kat_read_value(lines *reader, const char *name, payload *data, problem *why);

/* Moves to the next line that is no comment. */
bool kat_advance(lines *reader, problem *why);

#endif
