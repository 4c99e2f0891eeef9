/* Between an object and the bytes of its file, in any of the three formats. */
#ifndef HQC_TOOL_CODEC_H
#define HQC_TOOL_CODEC_H

#include "digits.h"
#include "object.h"

typedef struct encoded {
    size_t len;
    char bytes[2 * HQC_MAX_CIPHERTEXT_BYTES + 1]; /* hex is the longest format */
} encoded;

void encode_object(encoded *out, const object *source, file_format format);

/*
 * out->type says what is wanted; a null scheme there is filled in from the PEM label. PEM is
 * recognised whatever the format says, since it names itself.
 */
bool decode_object(object *out, const uint8_t *file, size_t len, file_format format, problem *why);

bool has_pem_block(const uint8_t *file, size_t len);

/* False where the layout rules it out: trying a secret's bytes or base64 as hex would leak them. */
bool may_be_hex(const uint8_t *file, size_t len, payload *scratch);

/* Decodes a file that is not PEM in the format that gives it a known size; else FORMAT_COUNT. */
file_format likely_format(const uint8_t *file, size_t len, payload *data);

#endif
