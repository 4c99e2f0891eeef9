/* Says what a file is, for info and for a refusal, without showing anything secret in it. */
#ifndef HQC_TOOL_IDENTIFY_H
#define HQC_TOOL_IDENTIFY_H

#include "input.h"
#include "object.h"

#include <stdio.h>

/*
 * Prints a line for each key, ciphertext or secret, or one for known answers. Fails if there is
 * none, or if one is damaged or not of the wanted set. A null `wanted` takes any.
 */
bool identify_file(FILE *out, const input *file, const hqc_scheme *wanted, problem *why);

/* Reads out->type from the file, as decode_object does. A refusal says what the file is instead. */
bool read_object(object *out, const input *file, file_format format, problem *why);

#endif
