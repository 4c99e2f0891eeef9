project(
  'libhqc',
  'c',
  version: '1.1.0',
  license: 'MIT',
  meson_version: '>=1.0.0',
  default_options: ['c_std=c11', 'cpp_std=c++17', 'buildtype=release', 'warning_level=3'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  cc.get_supported_arguments(
    '-Wcast-qual',
    '-Wconversion',
    '-Wformat=2',
    '-Wmissing-prototypes',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wundef',
    '-Wvla',
  ),
  language: 'c',
)

if get_option('tests')
  add_languages('cpp', native: false)
  add_project_arguments('-Wshadow', '-Wconversion', language: 'cpp')
  gtest_dep = dependency('gtest', main: true, include_type: 'system')
  # The suite `slow` runs with `meson test --setup everything`.
  add_test_setup('quick', exclude_suites: ['slow'], is_default: true)
  add_test_setup('everything')
endif

# Meson remembers a missing header but not a missing program, so installing Valgrind later works.
has_valgrind = find_program('valgrind', required: false).found() and cc.has_header('valgrind/memcheck.h')

subdir('include')
subdir('src')
subdir('packaging')
subdir('tools/common')

if get_option('bench')
  subdir('bench')
  subdir('examples')
endif

openssl_dep = dependency('openssl', version: '>=3.0.0', required: get_option('provider'))

if get_option('tools') or openssl_dep.found()
  subdir('pem')
endif

if get_option('tools')
  subdir('tools/hqc')
  subdir('tools/dfr')
endif

if openssl_dep.found()
  subdir('provider')
endif

if get_option('tests')
  subdir('test')
  if get_option('tools')
    subdir('test/dfr')
  endif
  if openssl_dep.found()
    subdir('test/provider')
  endif
  # Shell scripts drive these tests, and cannot start a program built for another machine.
  if not meson.is_cross_build()
    subdir('test/packaging')
    if get_option('bench')
      subdir('test/bench')
    endif
    if get_option('tools')
      subdir('test/cli')
    endif
  endif
endif

if not meson.is_subproject() and host_machine.system() == 'linux' and host_machine.cpu_family() == 'x86_64'
  subdir('ct-check')
endif
