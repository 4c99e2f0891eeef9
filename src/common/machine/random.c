#include "common/machine/random.h"

#include <errno.h>
#include <sys/random.h>
#include <sys/types.h>

hqc_status hqc_random(uint8_t *out, size_t len) {
    size_t filled = 0;
    while (filled < len) {
        ssize_t got = getrandom(out + filled, len - filled, 0);
        if (got > 0) {
            filled += (size_t)got;
        } else if (got == 0 || errno != EINTR) {
            hqc_wipe(out, len);
            return HQC_ERROR_RANDOMNESS;
        }
    }
    return HQC_OK;
}
