# shellcheck shell=bash
# The checks that a mutant has to pass, for scripts/mutate. They run in its copy of the tree, and
# all are part of CI. `backends` holds those that the mutant can affect.

# checks_for AREA KIND: their names, cheapest and likeliest first.
checks_for() {
    local kernels=(ring code sampler hash) api=(dispatch contract overlap workspace server stack)
    case $2 in
    barrier) echo barriers audit ;;
    wipe) echo stack ;;
    esac
    echo edges
    case $1 in
    api) echo "${api[@]}" known-answers ;;
    common) echo "${api[@]}" "${kernels[@]}" known-answers ;;
    *) echo "${kernels[@]}" stack ;;
    esac
    case $2 in
    mask) echo audit ;;
    barrier) echo other-compilers ;;
    *) echo sanitizers ;;
    esac
}

# limited SECONDS COMMAND...: of CPU time, so that a busy machine does not look like an endless loop.
limited() {
    (ulimit -c 0 -t "$1" && "${@:2}")
}

# gtest NAME WANTED: without the longest cases, and ref's larger sets unless it is the subject.
gtest() {
    local unwanted='*.Accumulated/*:*.FlipInEveryByte/*' backend
    for backend in ${all_backends:?}; do
        [[ " ${backends[*]:?} " == *" $backend "* ]] || unwanted+=":*_$backend"
    done
    [ "${backends[*]}" = ref ] || unwanted+=':*_3_ref:*_5_ref:*RMRS*_ref'
    ninja -C build -j "${jobs:?}" "test/$1-test" &&
        limited 30 "build/test/$1-test" --gtest_fail_fast --gtest_brief=1 --gtest_filter="$2-$unwanted"
}

# audit COMPILER LEVEL: the instruction scan and taint tracking, on one set. One backend runs all
# of the portable code, and the first and the last together all of src/simd.
audit() {
    local list=${backends[-1]}
    [ "${backends[0]}" = ref ] || list+=,${backends[0]}
    ct-check/run --jobs "$jobs" --compiler "$1" --level "$2" --method scan,shadow --set HQC-1 \
        --backend "$list"
}

sanitizers() {
    [ -f build-sanitizers/build.ninja ] ||
        configure_library build-sanitizers -Dtests=true -Db_sanitize=address,undefined \
            -Doptimization=1 -Dc_args=-fno-sanitize-recover=all || return
    ninja -C build-sanitizers -j "$jobs" test/edges &&
        limited 60 build-sanitizers/test/edges test/vectors/edges.txt 1
}

# run_check NAME
run_check() {
    case $1 in
    edges) gtest known-answers '*.Edges/*' ;;
    barriers) ninja -C build test/barriers && build/test/barriers ;;
    audit) audit gcc O3 && audit gcc O0 ;;
    other-compilers) audit clang-14 Os && audit clang-22 O2 ;;
    sanitizers) sanitizers ;;
    *) gtest "$1" '*' ;;
    esac
}
