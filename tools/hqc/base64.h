/* Base64 without the lines of PEM. It is no format of ours, and is read only to say what it is. */
#ifndef HQC_TOOL_BASE64_H
#define HQC_TOOL_BASE64_H

#include "digits.h"
#include "text.h"

typedef struct base64_layout {
    size_t digits, padding;
    bool other_lines; /* came before them */
} base64_layout;

/* Decodes what follows the last line that has anything but base64. The digits may be secret. */
base64_layout read_bare_base64(text cursor, payload *data);

#endif
