#include <hqc/hqc.h>

#include <string.h>

void hqc_wipe(void *buffer, size_t len) {
    /* The compiler cannot know what a volatile pointer calls, so it cannot drop the call. */
    void *(*volatile fill)(void *, int, size_t) = memset;
    if (buffer != NULL) {
        fill(buffer, 0, len);
    }
}
