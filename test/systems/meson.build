# The tests for systems other than Linux. They need nothing but C and POSIX threads.
edges_deps = {'shared': hqc_dep, 'static': hqc_static_dep}
foreach linkage, library_dep : edges_deps
  edges = executable(
    'edges-' + linkage,
    '../standalone/edges.c',
    dependencies: [library_dep, dependency('threads')],
    link_args: on_windows ? '-static' : [], # or the threads would need a DLL of their own
  )
  test('known-answers-' + linkage, edges, args: [files('../vectors/edges.txt'), '1'], timeout: 900)
endforeach

if on_windows
  failing = executable(
    'randomness',
    'windows_randomness.c',
    dependencies: hqc_static_dep,
    link_args: '-Wl,--wrap=BCryptGenRandom',
  )
  test('randomness', failing, timeout: 300)
endif

if on_windows and host_machine.cpu_family() == 'x86_64'
  calls = executable(
    'calls',
    'windows_calls.c',
    'windows_watch.c',
    c_args: '-DWORKSPACE_STACK_KIB=' + (get_option('optimization') in ['plain', '0'] ? '24' : '16'),
    dependencies: hqc_dep,
    override_options: ['b_lto=false'],
  )
  test('calls', calls, timeout: 900)
endif
