# shellcheck shell=bash
# The clients that a server with the manual's groups must serve well. It follows common.sh.
# shellcheck disable=SC2154

hybrid=${code_point[x25519_hqc1]} x25519_mlkem768=11ec x25519=001d

# The list that the manual gives to s_server, s_client and curl.
manual_groups=$(from_manual 'In a shell' | sed -n "s/^groups=//p" | tr -d "'")
[ -n "$manual_groups" ] || fail "the manual has no list of groups"

# expect_hellos COUNT GROUPS CODE_POINT: a handshake in that many round trips.
expect_hellos() {
    local hellos
    expect_handshake "$2" "$3" -msg -servername site.test
    hellos=$(grep -ac '^>>> .*ClientHello' "$work/s_client.log")
    [ "$hellos" = "$1" ] || fail "${2:-the default groups} took $hellos hellos, not $1"
}

# The same from a client with neither the module nor any configuration.
expect_ordinary() {
    OPENSSL_CONF=/dev/null expect_hellos "$@"
}

expect_ml_kem_clients_keep_it() {
    expect_ordinary 1 '' $x25519_mlkem768
    expect_ordinary 1 '*X25519:*X25519MLKEM768' $x25519_mlkem768
    expect_ordinary 2 X25519:X25519MLKEM768 $x25519_mlkem768
    expect_ordinary 1 '*SecP256r1MLKEM768:*P-256' 11eb
    expect_ordinary 1 '*SecP384r1MLKEM1024:*P-384' 11ed
    expect_hellos 1 X25519MLKEM768:x25519_hqc1 $x25519_mlkem768
}

expect_each_client_gets_its_best() {
    expect_hellos 1 "$manual_groups" "$hybrid"
    expect_hellos 1 x25519_hqc1 "$hybrid"
    expect_ordinary 1 X25519 $x25519
    expect_ordinary 1 P-256 0017
    if openssl_is_at_least 3 5; then
        expect_ml_kem_clients_keep_it
        expect_hellos 2 X25519:x25519_hqc1 "$hybrid"
    else
        expect_ordinary 1 '' $x25519
        echo "skipped: the ML-KEM clients, which need OpenSSL 3.5"
    fi
}

# Fetches $work/page and $work/headers.log from $port, with any further options.
curl_page() {
    "${with_module[@]}" curl --disable --silent --show-error --noproxy '*' "$@" \
        --cacert "$work/cert.pem" --dump-header "$work/headers.log" --output "$work/page" \
        "https://127.0.0.1:$port/" 2>"$work/curl.log" || fail "curl failed with: $*"
}
