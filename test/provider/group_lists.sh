#!/usr/bin/env bash
# The manual's list of groups for s_server, s_client and curl, and its `Groups` setting.
# shellcheck source=test/provider/common.sh
. "$(dirname "$0")/common.sh"
# shellcheck source=test/provider/clients.sh
. "$here/clients.sh"

require curl stdbuf
[[ $(curl --version) == *"OpenSSL/3"* ]] || skip "this curl does not use OpenSSL 3"

setting=$work/hqc-groups.cnf
from_manual /etc/ssl/hqc-groups.cnf >"$setting"
many=1000

# expect_curl CODE_POINT OPTION...: s_server's trace shows the share in its last ServerHello.
expect_curl() {
    local chosen
    curl_page "${@:2}"
    chosen=$(awk '/ServerHello, Length/ { wanted = 1 }
        wanted && /NamedGroup:/ { id = $NF; wanted = 0 } END { print id }' "$work/s_server.log")
    [ "$chosen" = "($((16#$1)))" ] || fail "curl got the group $chosen, not 0x$1"
    echo "ok: curl, with code point 0x$1"
}

# expect_every_client HELLOS CODE_POINT: by the list and by the setting.
expect_every_client() {
    expect_hellos "$1" "$manual_groups" "$2"
    OPENSSL_CONF=$setting expect_hellos "$1" '' "$2"
    expect_curl "$2" --curves "$manual_groups"
    OPENSSL_CONF=$setting expect_curl "$2"
    stop_server
}

# start_traced GROUPS. The trace is flushed by the line, so it is whole once a page has come.
start_traced() {
    local with_module=("${with_module[@]}" stdbuf -oL)
    start_s_server "$1" $many -trace
}

start_traced "$manual_groups"
expect_each_client_gets_its_best
expect_every_client 1 "$hybrid"

OPENSSL_CONF=$setting start_traced ''
expect_each_client_gets_its_best
expect_every_client 1 "$hybrid"

# Servers without the module.
if openssl_is_at_least 3 5; then
    OPENSSL_CONF=/dev/null start_traced ''
    expect_every_client 1 $x25519_mlkem768
    OPENSSL_CONF=/dev/null start_traced X25519
    expect_every_client 1 $x25519
else
    OPENSSL_CONF=/dev/null start_traced ''
    expect_every_client 2 $x25519
fi
