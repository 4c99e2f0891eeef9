/*
 * Win64 has a calling convention of its own. On every set and backend, and at every alignment of
 * the stack, a call keeps the caller's registers, zeroes the others, stays within the bounds of
 * hqc.h, and leaves a stack that does not depend on the secrets.
 */
#include "../standalone/require.h"
#include "windows_watch.h"

#include <hqc/hqc.h>

#include <string.h>

enum { BATCH = 9, SKIPPED = 77 };

static const hqc_scheme *scheme;
static const hqc_decaps_key *key;
static hqc_decaps_key *unbound_key;
static size_t pk_len, ct_len, coins_len;
static uint8_t seed[32], coins[HQC_MAX_COINS_BYTES], ss[BATCH][32];
static uint8_t pk[HQC_MAX_PUBLIC_KEY_BYTES], ct[BATCH][HQC_MAX_CIPHERTEXT_BYTES];
static uint8_t storage[HQC_MAX_DECAPS_KEY_BYTES], workspace[HQC_MAX_WORKSPACE_BYTES];
static const uint8_t *each_pk[BATCH], *each_coins[BATCH], *each_received[BATCH];
static uint8_t *each_sent[BATCH];
static hqc_status statuses[BATCH];

static int keygen(void) {
    return hqc_keygen_derand(scheme, pk, pk_len, seed);
}

static int encaps(void) {
    return hqc_encaps_derand(scheme, ct[0], ct_len, ss[0], pk, pk_len, coins, coins_len);
}

static int decaps(void) {
    return hqc_decaps(scheme, ss[0], ct[0], ct_len, seed);
}

static int prepare(void) {
    return hqc_decaps_key_init(scheme, &unbound_key, storage, sizeof storage, seed);
}

static int decaps_prepared(void) {
    return hqc_decaps_prepared(key, ss[0], ct[0], ct_len);
}

static int encaps_batch(void) {
    return hqc_encaps_batch_derand(scheme, each_sent, ct_len, ss, statuses, each_pk, pk_len,
                                   each_coins, coins_len, BATCH);
}

static int decaps_batch(void) {
    return hqc_decaps_batch(key, ss, each_received, ct_len, BATCH);
}

/* Each works on the results of those before it. */
static int (*const calls[])(void) = {keygen,          encaps,       decaps,      prepare,
                                     decaps_prepared, encaps_batch, decaps_batch};
enum { CALL_COUNT = sizeof calls / sizeof calls[0] };

static size_t budget(bool in_workspace) {
    const bool small_set = pk_len <= HQC_RMRS_128_PUBLIC_KEY_BYTES;
    return (size_t)1024 * (in_workspace ? WORKSPACE_STACK_KIB : small_set ? 64 : 112);
}

static void run_calls(aftermath after[CALL_COUNT], uint8_t secret, bool in_workspace, size_t skew) {
    static hqc_binding binding;
    memset(seed, secret, sizeof seed);
    memset(coins, ~secret, sizeof coins);
    for (size_t i = 0; i < CALL_COUNT; i++) {
        key = in_workspace ? hqc_decaps_key_in(&binding, unbound_key, workspace, sizeof workspace)
                           : unbound_key;
        watch(&after[i], calls[i], skew);
        REQUIRE(after[i].kept_callers_registers);
        REQUIRE(after[i].zeroed_other_registers);
        REQUIRE(after[i].depth <= budget(in_workspace));
    }
}

static void check(const hqc_scheme *plain, bool in_workspace, size_t skew) {
    static aftermath first[CALL_COUNT], second[CALL_COUNT];
    static hqc_binding binding;
    scheme = in_workspace ? hqc_scheme_in(&binding, plain, workspace, sizeof workspace) : plain;
    pk_len = hqc_public_key_bytes(plain);
    ct_len = hqc_ciphertext_bytes(plain);
    coins_len = hqc_coins_bytes(plain);
    run_calls(first, 1, in_workspace, skew);
    run_calls(second, 2, in_workspace, skew);
    for (size_t i = 0; i < CALL_COUNT; i++) {
        REQUIRE(memcmp(first[i].stack, second[i].stack, WATCHED_STACK_BYTES) == 0);
    }
}

static void check_backend(const char *backend) {
    if (hqc_scheme_with_backend(hqc_scheme_by_index(0), backend) == NULL) {
        printf("%s cannot run here\n", backend);
        return;
    }
    /* ref is slow, and has no vectors that could be misaligned. */
    const size_t last_skew = strcmp(backend, "ref") == 0 ? 0 : 48;
    for (size_t set = 0; hqc_scheme_by_index(set) != NULL; set++) {
        const hqc_scheme *plain = hqc_scheme_with_backend(hqc_scheme_by_index(set), backend);
        printf("%s on %s\n", hqc_scheme_name(plain), backend);
        fflush(stdout);
        for (size_t skew = 0; skew <= last_skew; skew += 16) {
            check(plain, false, skew);
            check(plain, true, skew);
        }
    }
}

static int leave_the_seed(void) {
    volatile uint8_t frame[20 * 1024];
    frame[0] = seed[0];
    return frame[0] - seed[0];
}

static int change_rsi(void) {
    __asm__ volatile("not %rsi");
    return 0;
}

static int zero_all_vectors(void) {
    __asm__ volatile("vzeroall");
    return 0;
}

static void check_planted_faults(void) {
    static aftermath first, second;
    watch(&first, change_rsi, 0);
    watch(&second, zero_all_vectors, 0);
    REQUIRE(!first.kept_callers_registers && !second.kept_callers_registers);
    watch(&first, leave_the_seed, 0);
    seed[0] ^= 1;
    watch(&second, leave_the_seed, 0);
    REQUIRE(first.kept_callers_registers && !first.zeroed_other_registers);
    REQUIRE(first.depth >= 20 * 1024);
    REQUIRE(memcmp(first.stack, second.stack, WATCHED_STACK_BYTES) != 0);
}

int main(void) {
    if (!__builtin_cpu_supports("avx")) {
        puts("skipped: the snapshots of the registers need AVX");
        return SKIPPED;
    }
    for (size_t i = 0; i < BATCH; i++) {
        each_pk[i] = pk;
        each_coins[i] = coins;
        each_received[i] = each_sent[i] = ct[i];
    }
    check_planted_faults();
    for (size_t i = 0; hqc_backend_by_index(i) != NULL; i++) {
        check_backend(hqc_backend_by_index(i));
    }
    return EXIT_SUCCESS;
}
