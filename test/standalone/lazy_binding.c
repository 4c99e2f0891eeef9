/*
 * A lazily bound call and a signal both save the registers on the stack. After an exchange, neither
 * may put the shared secret there. This program is linked with -z lazy.
 */
#define _GNU_SOURCE
#include "require.h"

#include <hqc/hqc.h>

#include <signal.h>
#include <stdbool.h>
#include <string.h>
#include <sys/wait.h>
#include <ucontext.h>
#include <unistd.h>

typedef enum action { ENCAPS, DECAPS, PLANT } action;
typedef enum spill { LAZY_CALL, SIGNAL } spill;

static struct {
    const hqc_scheme *scheme;
    action action;
    spill spill;
} trial;

static uint8_t stack[256 * 1024];
static uint8_t pk[HQC_MAX_PUBLIC_KEY_BYTES], ct[HQC_MAX_CIPHERTEXT_BYTES], seed[32], ss[32];

static void on_signal(int number) {
    (void)number;
}

static void act_and_spill(void) {
    const size_t pk_len = hqc_public_key_bytes(trial.scheme);
    const size_t ct_len = hqc_ciphertext_bytes(trial.scheme);
    REQUIRE((trial.action == ENCAPS ? hqc_encaps(trial.scheme, ct, ct_len, ss, pk, pk_len)
                                    : hqc_decaps(trial.scheme, ss, ct, ct_len, seed)) == HQC_OK);
    if (trial.action == PLANT) {
        __asm__ volatile("movdqu %0, %%xmm7" : : "m"(ss) : "xmm7");
    }
    if (trial.spill == LAZY_CALL) {
        REQUIRE(getpgrp() >= 0); /* its first use in this process */
    } else {
        __asm__ volatile("int3");
    }
}

static bool spills(void) {
    ucontext_t caller, own;
    REQUIRE(signal(SIGTRAP, on_signal) != SIG_ERR && getcontext(&own) == 0);
    own.uc_stack = (stack_t){.ss_sp = stack, .ss_size = sizeof stack};
    own.uc_link = &caller;
    makecontext(&own, act_and_spill, 0);
    REQUIRE(swapcontext(&caller, &own) == 0);
    for (size_t piece = 0; piece < sizeof ss; piece += 8) {
        if (memmem(stack, sizeof stack, ss + piece, 8) != NULL) {
            return true;
        }
    }
    return false;
}

/* A symbol is bound once, so each trial needs a process of its own. */
static bool spills_in_child(void) {
    enum { CLEAN = 10, SPILLED = 11 };
    const pid_t child = fork();
    if (child == 0) {
        _exit(spills() ? SPILLED : CLEAN);
    }
    int status = 0;
    REQUIRE(child > 0 && waitpid(child, &status, 0) == child && WIFEXITED(status));
    REQUIRE(WEXITSTATUS(status) == CLEAN || WEXITSTATUS(status) == SPILLED);
    return WEXITSTATUS(status) == SPILLED;
}

static void check(const hqc_scheme *scheme) {
    printf("%s on %s\n", hqc_scheme_name(scheme), hqc_scheme_backend(scheme));
    trial.scheme = scheme;
    REQUIRE(hqc_keygen(scheme, pk, hqc_public_key_bytes(scheme), seed) == HQC_OK);
    for (trial.action = ENCAPS; trial.action <= PLANT; trial.action++) {
        for (trial.spill = LAZY_CALL; trial.spill <= SIGNAL; trial.spill++) {
            REQUIRE(spills_in_child() == (trial.action == PLANT));
        }
    }
}

int main(void) {
    setvbuf(stdout, NULL, _IOLBF, 0);
    for (size_t set = 0; hqc_scheme_by_index(set) != NULL; set++) {
        for (size_t i = 0; hqc_backend_by_index(i) != NULL; i++) {
            const hqc_scheme *scheme =
                hqc_scheme_with_backend(hqc_scheme_by_index(set), hqc_backend_by_index(i));
            if (scheme != NULL) {
                check(scheme);
            }
        }
    }
    return 0;
}
