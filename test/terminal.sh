# shellcheck shell=bash disable=SC2034
# For the tests that run a program on a pseudo-terminal. A chroot or a container may have none.

no_terminal="no terminal can be opened, which takes util-linux's script and /dev/pts"

has_terminal() {
    SHELL=/bin/sh script --quiet --return --command 'test -t 1' /dev/null </dev/null >/dev/null 2>&1
}
