/* Reading files without stdio, whose buffers could not be wiped. "-" is standard input. */
#ifndef HQC_TOOL_INPUT_H
#define HQC_TOOL_INPUT_H

#include "problem.h"

#include <stddef.h>
#include <stdint.h>

enum { MAX_FILE_BYTES = 1 << 20 };

typedef struct input {
    int fd;
    uint8_t *bytes; /* room for one byte more than MAX_FILE_BYTES, to notice a longer file */
    size_t len;
    bool ended;
} input;

bool is_standard_stream(const char *path);

/* Also makes the file the subject of `why`. Call input_close whether or not it succeeds. */
bool input_open(input *in, const char *path, problem *why);

/* Reads on until the buffer holds `len` bytes or the file ends. */
bool input_fill(input *in, size_t len, problem *why);

/* Reads as much as the buffer holds, which is the whole of any key or ciphertext file. */
bool input_read_start(input *in, problem *why);

/* After that, fails for a file that is too large to be one, or empty. */
bool check_file_size(const input *in, problem *why);

/* Wipes what was read. */
void input_close(input *in);

#endif
