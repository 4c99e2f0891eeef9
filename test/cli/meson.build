faulty_hqc = executable(
  'hqc-faulty',
  cli_main,
  'faults.c',
  dependencies: cli_core_dep,
  link_args: '-Wl,--wrap=write,--wrap=fsync,--wrap=close,--wrap=rename,--wrap=link',
)

nist_harnesses = []
foreach name : ['hqc-1', 'hqc-3', 'hqc-5', 'hqc-rmrs-128', 'hqc-rmrs-192', 'hqc-rmrs-256']
  nist_harnesses += executable(
    'nist-' + name,
    'nist_harness.c',
    c_args: '-DSET_HEADER="hqc/nist/@0@.h"'.format(name),
    dependencies: cli_core_dep,
  )
endforeach

cli_tests = {
  'known_answers': [hqc_program, nist_harnesses],
  'exchange': [hqc_program],
  'reading': [hqc_program],
  'foreign_keys': [hqc_program],
  'older_answers': [hqc_program],
  'intact': [hqc_program],
  'writing': [hqc_program, faulty_hqc],
}

if get_option('bench')
  without_randomness = executable('without-randomness', 'without_randomness.c', c_args: '-D_GNU_SOURCE')
  cli_tests += {'command_lines': [hqc_program, hqc_dfr, hqc_bench]}
  cli_tests += {'randomness': [hqc_program, hqc_bench, without_randomness]}
endif

# Sanitizers rule out both Valgrind and a dump of all memory, and LTO defeats --wrap.
if get_option('b_sanitize') == 'none' and not get_option('b_lto')
  dumping_hqc = executable(
    'hqc-dumping',
    cli_main,
    'memory_dump.c',
    dependencies: cli_core_dep,
    link_args: '-Wl,--wrap=hqc_wipe,--wrap=free',
  )
  cli_tests += {'wiping': [dumping_hqc]}
  if has_valgrind
    cli_tests += {'taint': [executable('codec-taint', 'taint.c', dependencies: cli_core_dep)]}
  else
    warning('The taint test of the hqc command is skipped: Valgrind is not installed')
  endif
endif

foreach name, programs : cli_tests
  suites = name in ['foreign_keys', 'intact'] ? ['cli', 'slow'] : ['cli']
  test(name, find_program(name + '.sh'), args: programs, suite: suites, timeout: 900)
endforeach

# scripts/check-cli links and runs the fuzzer. Compiling it here keeps it in step with the readers.
static_library('fuzz-readers', 'fuzz_readers.c', dependencies: cli_core_dep)
