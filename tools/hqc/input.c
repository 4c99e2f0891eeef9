#include "input.h"

#include <hqc/hqc.h>

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool is_standard_stream(const char *path) {
    return strcmp(path, "-") == 0;
}

bool input_open(input *in, const char *path, problem *why) {
    bool standard = is_standard_stream(path);
    why->file = standard ? "standard input" : path;
    *in = (input){.fd = standard ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_NOCTTY)};
    if (in->fd < 0) {
        return FAIL(why, "cannot open: %s", strerror(errno));
    }
    in->bytes = malloc(MAX_FILE_BYTES + 1);
    return in->bytes != NULL || FAIL(why, "out of memory");
}

bool input_fill(input *in, size_t len, problem *why) {
    while (!in->ended && in->len < len) {
        ssize_t got = read(in->fd, in->bytes + in->len, len - in->len);
        if (got >= 0) {
            in->len += (size_t)got;
            in->ended = got == 0;
        } else if (errno != EINTR) {
            return FAIL(why, "cannot read: %s", strerror(errno));
        }
    }
    return true;
}

bool input_read_start(input *in, problem *why) {
    return input_fill(in, MAX_FILE_BYTES + 1, why);
}

bool check_file_size(const input *in, problem *why) {
    if (in->len > MAX_FILE_BYTES) {
        return FAIL(why, "too large: a key or ciphertext file has at most 1 MiB");
    }
    return in->len > 0 || FAIL(why, "the file is empty");
}

void input_close(input *in) {
    hqc_wipe(in->bytes, in->len);
    free(in->bytes);
    if (in->fd >= 0) {
        close(in->fd);
    }
}
