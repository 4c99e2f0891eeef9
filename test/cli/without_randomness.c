/*
 * Usage: without-randomness ENOSYS|EPERM PROGRAM [ARGUMENT...]
 * Runs a program whose getrandom fails so, as on an old kernel or in a strict container.
 */
#include <errno.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <stddef.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

static int deny_randomness(unsigned reason) {
    struct sock_filter steps[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_getrandom, 0, 1),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | reason),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
    };
    const struct sock_fprog filter = {sizeof steps / sizeof steps[0], steps};
    return prctl(PR_SET_NO_NEW_PRIVS, 1L, 0L, 0L, 0L) != 0
               ? -1
               : prctl(PR_SET_SECCOMP, (long)SECCOMP_MODE_FILTER, &filter);
}

int main(int argc, char **argv) {
    if (argc >= 3 && deny_randomness(strcmp(argv[1], "EPERM") == 0 ? EPERM : ENOSYS) == 0) {
        execvp(argv[2], argv + 2);
    }
    perror("without-randomness");
    return 127;
}
