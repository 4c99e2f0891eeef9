#!/usr/bin/env bash
# openssl s_server against s_client and against bad key shares, on every group, and in async mode.
# shellcheck source=test/provider/common.sh
. "$(dirname "$0")/common.sh"

# The server ends by itself after $2 connections, so that a leak checker gets to run.
start_server() {
    : >"$work/s_server.log"
    "${with_module[@]}" openssl s_server -accept 127.0.0.1:0 -groups "$1" -naccept "$2" -www \
        "${@:3}" -cert "$work/cert.pem" -key "$work/key.pem" </dev/null >"$work/s_server.log" 2>&1 &
    server_pid=$!
    await grep -q '^ACCEPT 127.0.0.1:' "$work/s_server.log" || fail "s_server did not start"
    port=$(sed -n 's/^ACCEPT 127.0.0.1://p' "$work/s_server.log")
}

expect_clean_exit() {
    wait "$server_pid" || fail "s_server ended with status $?"
    server_pid=
}

for group in "${!code_point[@]}"; do
    case $group in
    x*) shares=6 ;;
    p521_*) shares=8 ;;
    *) shares=5 ;;
    esac
    start_server "$group" $((shares + 2))
    expect_handshake "$group" "${code_point[$group]}"
    send_bad_shares "$group"
    expect_handshake "$group" "${code_point[$group]}"
    expect_clean_exit
done

# Each handshake then runs on a job's stack, which is 32 KiB of heap.
for group in "${!code_point[@]}"; do
    start_server "$group" 2 -async
    expect_handshake "$group" "${code_point[$group]}" -async
    expect_handshake "X25519:$group" "${code_point[$group]}" -async
    expect_clean_exit
done

# Both ends follow a configured code point, here after a HelloRetryRequest.
echo 'code_point.x25519_hqc1 = 0xFE80' >>"$OPENSSL_CONF"
start_server x25519_hqc1 1
expect_handshake X25519:x25519_hqc1 fe80
expect_clean_exit
