#!/usr/bin/env bash
# Usage: nginx.sh MODULE system|environment
# nginx serves each client, and is tested, reloaded and upgraded, under the manual's instructions:
# those for the system's openssl.cnf, or those for OPENSSL_CONF.
# shellcheck source=test/provider/common.sh
. "$(dirname "$0")/common.sh"
# shellcheck source=test/provider/clients.sh
. "$here/clients.sh"

route=${2:?usage: $0 MODULE system|environment}
require nginx curl
[[ $(nginx -V 2>&1) == *"OpenSSL 3"* ]] || skip "this nginx does not use OpenSSL 3"
[[ $(curl --version) == *"OpenSSL/3"* ]] || skip "this curl does not use OpenSSL 3"

# Runs a command with no OPENSSL_CONF, where it alone sees $work/system.cnf as the system's file.
with_system_file() {
    local private=(unshare --mount --propagation private)
    [ "$EUID" -eq 0 ] || private+=(--map-root-user)
    # shellcheck disable=SC2016 # the inner shell expands them
    env -u OPENSSL_CONF "${private[@]}" sh -c 'mount --bind "$1" "$2" && shift 2 && exec "$@"' \
        sh "$work/system.cnf" "$system_file" "$@"
}

as_configured=()
if [ "$route" = system ]; then
    require unshare mount
    system_file=$(openssl version -d | cut -d '"' -f 2)/openssl.cnf
    cat "$system_file" >"$work/system.cnf" || skip "the system has no openssl.cnf"
    with_system_file true || skip "no private mount namespace can be made here"
    as_configured=(with_system_file)
fi

# The upgrade needs the program's full path.
run_nginx() {
    "${as_configured[@]}" timeout "$patience" "$(command -v nginx)" -p "$work" \
        -c "$work/nginx.conf" -e "$work/nginx.log" "$@" 2>>"$work/command.log"
}

# Another site is the port's default server, as on most machines. $1 goes into a header.
write_configuration() {
    local kind
    [ "$route" = system ] || from_manual '/etc/nginx/nginx.conf, at the top'
    echo "worker_processes 1; pid $work/nginx.pid;"
    echo "user $("${as_configured[@]}" id -un) $("${as_configured[@]}" id -gn);"
    echo "error_log $work/nginx.log notice; events {} http { access_log off;"
    for kind in client_body proxy fastcgi uwsgi scgi; do
        echo "${kind}_temp_path $work/$kind;"
    done
    from_manual /etc/nginx/conf.d/hqc.conf | sed -E \
        -e "s|listen [^ ]+|server_name 127.0.0.1 site.test; listen 127.0.0.1:$port|" \
        -e "s|(ssl_certificate) .*|\1 $work/cert.pem;|" \
        -e "s|(ssl_certificate_key) .*|\1 $work/key.pem;|" \
        -e "s|(root) .*|\1 $work/html; add_header X-Served-By $1-\$pid;|"
    echo "server { listen 127.0.0.1:$port ssl default_server; ssl_protocols TLSv1.3; return 200;"
    echo "ssl_certificate $work/cert.pem; ssl_certificate_key $work/key.pem; } }"
}

# nginx upgrades only as a daemon, so its masters are known by their pid files.
stop_masters() {
    local file
    for file in "$work"/nginx.pid{.oldbin,}; do
        [ ! -s "$file" ] || kill "$(<"$file")" 2>/dev/null || true
    done
}
trap 'stop_masters; clean_up' EXIT

# nginx cannot pick a free port.
start_nginx() {
    for _ in 1 2 3 4 5; do
        port=$((20000 + RANDOM % 10000))
        write_configuration first >"$work/nginx.conf"
        : >"$work/nginx.log"
        run_nginx && await test -s "$work/nginx.pid" && return
        grep -q 'Address already in use' "$work/nginx.log" || break
    done
    fail "nginx did not start"
}

# Fetches the page with curl's groups set to $1, and expects nginx to name the group $2.
expect_page() {
    curl_page --curves "$1"
    cmp "$work/page" "$work/html/index.html" || fail "the page differs"
    grep -qiE "^X-TLS-Group: ($2)\s*$" "$work/headers.log" || fail "the group was not $2"
    echo "ok: curl got the page over $1"
}

logged() {
    [ "$(grep -c "$2" "$work/nginx.log")" -ge "$1" ]
}

# expect_served_by CONFIGURATION WORKERS: the last of that many workers serves HQC.
expect_served_by() {
    local worker
    await logged "$2" 'start worker process [0-9]' || fail "worker $2 did not start"
    await logged $(($2 - 1)) 'worker process [0-9]* exited' || fail "an old worker stays"
    worker=$(sed -n 's/.*start worker process \([0-9]*\)$/\1/p' "$work/nginx.log" | tail -n 1)
    expect_page "$manual_groups" "0x$hybrid|x25519_hqc1" # later versions of nginx print the name
    grep -qiE "^X-Served-By: $1-$worker\s*$" "$work/headers.log" || fail "another worker answered"
}

# The groups in the hello of a client that has only the system's file.
groups_offered() {
    with_system_file openssl s_client -connect "127.0.0.1:$port" -trace </dev/null 2>&1 |
        awk '/extension_type=/ { wanted = /supported_groups/; if (seen && !wanted) exit }
            wanted { seen = 1; print }' || true
}

expect_others_unharmed() {
    local offered
    offered=$(groups_offered)
    [ -n "$offered" ] || fail "no hello from another program, $1"
    [ "$offered" = "${offered_before:=$offered}" ] || fail "another program's groups changed, $1"
    with_system_file openssl req -x509 -key "$work/key.pem" -subj /CN=other -out /dev/null \
        2>"$work/other.log" || fail "another program fails, $1"
    echo "ok: other programs work, $1"
}

include_module() {
    from_manual '/etc/ssl/openssl.cnf, at the end' >>"$work/system.cnf"
}

mkdir "$work/html"
echo "<p>Served to test run $$.</p>" >"$work/html/index.html"
[ "$route" != system ] || include_module
start_nginx
expect_served_by first 1
expect_each_client_gets_its_best
send_bad_shares x25519_hqc1

write_configuration second >"$work/nginx.conf"
run_nginx -t || fail "nginx -t"
run_nginx -s reload || fail "nginx -s reload"
expect_served_by second 2
echo "ok: nginx -t and nginx -s reload"

upgrade_has_ended() {
    logged 3 'start worker process [0-9]' || logged 1 'new binary process [0-9]* exited'
}
old_master=$(<"$work/nginx.pid")
kill -USR2 "$old_master"
await upgrade_has_ended || fail "the upgrade hangs"
logged 3 'start worker process [0-9]' || fail "the new binary did not start"
kill -QUIT "$old_master"
await test ! -e "$work/nginx.pid.oldbin" || fail "the old master stays"
expect_served_by second 3
expect_each_client_gets_its_best
echo "ok: the binary upgrade"

if [ "$route" = system ]; then
    cat "$system_file" >"$work/system.cnf"
    expect_others_unharmed "before the change"
    include_module
    expect_others_unharmed "with the module"
    sed -i "s|^module = .*|module = $work/gone.so|" "$work/hqc.cnf"
    expect_others_unharmed "with the module gone"
    ! run_nginx -t || fail "nginx -t passes without the module"
    rm "$work/hqc.cnf"
    expect_others_unharmed "with hqc.cnf gone"
fi

kill -QUIT "$(<"$work/nginx.pid")"
await test ! -e "$work/nginx.pid" || fail "nginx did not end"
# The master would replace a worker that crashed, and so hide it.
! logged 4 'start worker process [0-9]' || fail "a worker was replaced"
! grep -E 'exited (on signal|with code [1-9])' "$work/nginx.log" || fail "a worker failed"
