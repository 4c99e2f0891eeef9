#!/usr/bin/env bash
# HAProxy in async mode, on the manual's list and on every group. It passes each request on to itself
# over TLS, so that its async jobs run the client's side as well as the server's.
# shellcheck source=test/provider/common.sh
. "$(dirname "$0")/common.sh"
# shellcheck source=test/provider/clients.sh
. "$here/clients.sh"

require haproxy
[[ $(haproxy -vv) == *"Running on OpenSSL version : OpenSSL 3"* ]] ||
    skip "this HAProxy does not use OpenSSL 3"

# With no group, the manual's list applies.
write_configuration() {
    local group=$1 tls="ssl crt $work/site.pem ${1:+curves $1}"
    printf '%s\n' global 'nbthread 2' 'maxconn 32' noreuseport
    from_manual /etc/haproxy/haproxy.cfg | sed -E \
        -e "s|bind .*|bind 127.0.0.1:$port $tls|" \
        -e "s|(server site) .*|\1 127.0.0.1:$((port + 1)) ssl ca-file $work/cert.pem|"
    cat <<END
frontend origin
    bind 127.0.0.1:$((port + 1)) $tls
    http-request return status 200 content-type text/plain string "origin on $group"
END
}

# HAProxy cannot pick a free port. It reports success only once it holds those that it was given.
start_haproxy() {
    for _ in 1 2 3 4 5; do
        port=$((20000 + RANDOM % 10000))
        write_configuration "$1" >"$work/haproxy.cfg"
        : >"$work/haproxy.log"
        OPENSSL_CONF=$work/client.cnf "${with_module[@]}" \
            haproxy -W -db -f "$work/haproxy.cfg" -p "$work/haproxy.pid" >"$work/haproxy.log" 2>&1 &
        server_pid=$!
        await grep -q 'Loading success' "$work/haproxy.log" && return
        grep -q 'Address already in use' "$work/haproxy.log" || break
    done
    fail "HAProxy did not start"
}

# The master ends with a worker that crashes, and passes its status on.
end_haproxy() {
    kill -USR1 "$(<"$work/haproxy.pid")"
    wait "$server_pid" || fail "HAProxy ended with status $?"
    server_pid=
}

expect_page() {
    expect_handshake "$1" "${code_point[$1]}"
    grep -qa "origin on $1" "$work/s_client.log" || fail "the page is not the origin's"
}

cat "$work/cert.pem" "$work/key.pem" >"$work/site.pem"
cp "$OPENSSL_CONF" "$work/client.cnf"
start_haproxy ''
expect_each_client_gets_its_best
end_haproxy

for group in "${!code_point[@]}"; do
    # Before 2.9, HAProxy as a client takes its groups from OpenSSL's configuration alone.
    printf '%s\n' "$(<"$OPENSSL_CONF")" '[openssl_init]' 'ssl_conf = ssl' '[ssl]' \
        'system_default = tls' '[tls]' "Groups = $group" >"$work/client.cnf"
    start_haproxy "$group"
    expect_page "$group"
    send_bad_shares "$group"
    expect_page "$group"
    end_haproxy
done
