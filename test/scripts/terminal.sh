#!/usr/bin/env bash
# test/terminal.sh tells a system with terminals from one without.
terminal=$(realpath "$(dirname "$0")/../terminal.sh")
# shellcheck source=test/cli/checks.sh
source "$(dirname "$0")/../cli/checks.sh"

# with_pts TYPE COMMAND: runs the command where /dev/pts is a new file system of that type.
with_pts() {
    unshare --mount --propagation private bash -c \
        "mount -t $1 none /dev/pts && source ${terminal@Q} && $2"
}

if command -v script >/dev/null && with_pts devpts '[ -c /dev/ptmx ]' 2>/dev/null; then
    check "a terminal is found" with_pts devpts has_terminal
    check "none is found without /dev/pts" with_pts tmpfs '! has_terminal'
else
    skip "hiding /dev/pts" "it takes script, root and a mount namespace"
fi
finish
