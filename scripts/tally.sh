# shellcheck shell=bash
# Counting for the check scripts, which source this from the root of the checkout.

passed=0 failed=0 skipped=0

# check NAME COMMAND...: one check, whose output is shown only if it fails.
check() {
    local name=$1 output
    shift
    if output=$("$@" 2>&1); then
        echo "ok       $name"
        passed=$((passed + 1))
    else
        printf 'FAILED   %s\n%s\n' "$name" "$output"
        failed=$((failed + 1))
    fi
}

# skip NAME WHY
skip() {
    echo "skipped  $1: $2"
    skipped=$((skipped + 1))
}

# configure DIRECTORY OPTION...: sets up a build, or brings an earlier one up to date.
configure() {
    local directory=$1
    shift
    if [ -f "$directory/build.ninja" ]; then
        set -- --reconfigure "$@"
    fi
    meson setup "$@" "$directory"
}

# The same without the programs and the provider.
configure_library() {
    configure "$@" -Dtools=false -Dbench=false -Dprovider=disabled
}

# meson_test DIRECTORY ARGUMENT...: runs `meson test`, and counts each GoogleTest case and each
# other test. A program that fails without naming a case, as in a crash, counts as one failure.
meson_test() {
    local directory=$1 status=0 failed_before=$failed log outcome
    shift
    rm -f "$directory"/meson-logs/testlog*.json
    meson test -C "$directory" --print-errorlogs "$@" || status=$?
    for log in "$directory"/meson-logs/testlog*.json; do
        [ -f "$log" ] || continue
        while read -r outcome; do
            case $outcome in
            OK | EXPECTEDFAIL) passed=$((passed + 1)) ;;
            SKIP | SKIPPED) skipped=$((skipped + 1)) ;;
            *) failed=$((failed + 1)) ;;
            esac
        done < <(jq -r '
            [.stdout // "" | split("\n")[] | select(startswith("[ ") and endswith(" ms)"))
                | .[1:11] | ltrimstr("       ") | ltrimstr("  ") | split(" ")[0]] as $cases
            | $cases[], if $cases == [] or (.result != "OK" and all($cases[]; . != "FAILED"))
                        then .result else empty end' "$log")
    done
    if [ "$status" -ne 0 ] && [ "$failed" -eq "$failed_before" ]; then
        failed=$((failed + 1))
    fi
}

# add_counts NAME LOG STATUS: prints the output of a script that ends with counts, and adds those.
# One that fails without counting that gets one.
add_counts() {
    local counts='^([0-9]+) passed, ([0-9]+) failed, ([0-9]+) skipped$' failed_before=$failed status=$3
    echo "=== $1"
    sed -E "s/$counts/(in this stage: &)/" "$2"
    if [[ $(tail -n 1 "$2") =~ $counts ]]; then
        passed=$((passed + BASH_REMATCH[1]))
        failed=$((failed + BASH_REMATCH[2]))
        skipped=$((skipped + BASH_REMATCH[3]))
        [ "$status" -ne 77 ] || status=0 # all of it was skipped, and is counted so
    else
        status=1
    fi
    if [ "$status" -ne 0 ] && [ "$failed" -eq "$failed_before" ]; then
        failed=$((failed + 1))
    fi
}

# Prints the closing line. Succeeds if something passed and nothing failed. If all was skipped, the
# status is 77, which Meson shows as a skip.
finish() {
    echo "$passed passed, $failed failed, $skipped skipped"
    [ "$failed" -eq 0 ] && [ $((passed + skipped)) -gt 0 ] || return 1
    [ "$passed" -gt 0 ] || return 77
}
