/* The library draws from BCryptGenRandom, and reports its failure. The linker puts a wrapper
 * between. */
#include "../standalone/require.h"

#include <hqc/hqc.h>

#include <errno.h>
#include <string.h>
#include <windows.h>

#include <bcrypt.h>

enum { BATCH = 9 }; /* more than any backend's group */

static unsigned failures_left;
static uint8_t last_drawn[HQC_SEED_BYTES];

__typeof__(BCryptGenRandom) __real_BCryptGenRandom, __wrap_BCryptGenRandom;

NTSTATUS WINAPI __wrap_BCryptGenRandom(BCRYPT_ALG_HANDLE algorithm, PUCHAR out, ULONG len,
                                       ULONG flags) {
    const NTSTATUS status = __real_BCryptGenRandom(algorithm, out, len, flags);
    memcpy(last_drawn, out, sizeof last_drawn);
    SetLastError(0); /* as any function of the system may */
    if (failures_left == 0) {
        return status;
    }
    failures_left--;
    return (NTSTATUS)STATUS_NO_MEMORY;
}

static void fail_next_draw(void) {
    failures_left = 1;
    errno = 0;
}

static bool tells_why(hqc_status status) {
    return status == HQC_ERROR_RANDOMNESS && GetLastError() == ERROR_NOT_ENOUGH_MEMORY &&
           errno == EIO;
}

int main(void) {
    static uint8_t pk[HQC_1_PUBLIC_KEY_BYTES], ct[BATCH][HQC_1_CIPHERTEXT_BYTES];
    const hqc_scheme *scheme = hqc_scheme_by_name("HQC-1");
    const uint8_t zeros[32] = {0};
    uint8_t seeds[2][HQC_SEED_BYTES], ss[BATCH][32];

    fail_next_draw();
    REQUIRE(tells_why(hqc_keygen(scheme, pk, sizeof pk, seeds[0])));
    REQUIRE(memcmp(seeds[0], zeros, sizeof zeros) == 0);

    for (size_t i = 0; i < 2; i++) {
        REQUIRE(hqc_keygen(scheme, pk, sizeof pk, seeds[i]) == HQC_OK);
        REQUIRE(memcmp(seeds[i], last_drawn, sizeof last_drawn) == 0);
    }
    REQUIRE(memcmp(seeds[0], seeds[1], sizeof seeds[0]) != 0);

    fail_next_draw();
    REQUIRE(tells_why(hqc_encaps(scheme, ct[0], sizeof ct[0], ss[0], pk, sizeof pk)));

    const uint8_t *pks[BATCH];
    uint8_t *cts[BATCH];
    hqc_status statuses[BATCH];
    for (size_t i = 0; i < BATCH; i++) {
        pks[i] = pk;
        cts[i] = ct[i];
    }
    fail_next_draw();
    REQUIRE(tells_why(
        hqc_encaps_batch(scheme, cts, sizeof ct[0], ss, statuses, pks, sizeof pk, BATCH)));
    REQUIRE(statuses[0] == HQC_ERROR_RANDOMNESS && statuses[BATCH - 1] == HQC_OK);
    return EXIT_SUCCESS;
}
