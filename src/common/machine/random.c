#include "common/machine/random.h"

#include "common/machine/bytes.h"

#include <errno.h>
#include <limits.h>

/* Each draw gives the number of bytes that it wrote, or -1 with errno set. */
#if defined(_WIN32)

#include <windows.h>

#include <bcrypt.h>
#include <ntsecapi.h>

static ptrdiff_t draw(uint8_t *out, size_t len) {
    const DWORD earlier_reason = GetLastError();
    len = hqc_min(len, INT_MAX);
    const NTSTATUS status = BCryptGenRandom(NULL, out, (ULONG)len, BCRYPT_USE_SYSTEM_PREFERRED_RNG);
    if (status != 0) {
        errno = EIO;
        SetLastError(LsaNtStatusToWinError(status));
        return -1;
    }
    SetLastError(earlier_reason);
    return (ptrdiff_t)len;
}

#elif defined(__linux__) && !defined(HQC_USE_GETENTROPY)

#include <sys/random.h>

static ptrdiff_t draw(uint8_t *out, size_t len) {
    return getrandom(out, len, 0);
}

#else

#include <unistd.h>
#if defined(__APPLE__)
#include <sys/random.h>
#endif

static ptrdiff_t draw(uint8_t *out, size_t len) {
    len = hqc_min(len, 256); /* it refuses more */
    return getentropy(out, len) == 0 ? (ptrdiff_t)len : -1;
}

#endif

hqc_status hqc_random(uint8_t *out, size_t len) {
    const int earlier_reason = errno;
    size_t filled = 0;
    while (filled < len) {
        const ptrdiff_t got = draw(out + filled, len - filled);
        if (got > 0) {
            filled += (size_t)got;
        } else if (got == 0 || errno != EINTR) {
            errno = got == 0 ? EIO : errno;
            hqc_wipe(out, len);
            return HQC_ERROR_RANDOMNESS;
        }
    }
    errno = earlier_reason;
    return HQC_OK;
}
