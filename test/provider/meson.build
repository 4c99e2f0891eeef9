skip = find_program('skip.sh')

provider_test = executable(
  'provider-test',
  'kem_test.cpp',
  'keys_test.cpp',
  'libctx_test.cpp',
  'params_test.cpp',
  'services_test.cpp',
  dependencies: [gtest_dep, hqc_static_dep, tls_harness_dep, dependency('threads')],
  link_depends: provider_module,
  override_options: ['optimization=0'],
)
# Each load of a provider takes one of OpenSSL's 128 spare error libraries, so the loads are spread.
filters = {
  'evp': '-Threads.*:RandomSettings.*:Unloading.*:OtherLibcrypto.*',
  'libctx': 'RandomSettings.*:Unloading.*',
  'threads': 'Threads.*',
}
foreach name, filter : filters
  test(
    'provider-' + name,
    provider_test,
    args: '--gtest_filter=' + filter,
    protocol: 'gtest',
    suite: 'provider',
    timeout: 900,
  )
endforeach

# A program with its own copy of OpenSSL, as Node.js has, makes the module use a child context.
static_openssl = [
  cc.find_library('ssl', static: true, required: false),
  cc.find_library('crypto', static: true, required: false),
]
provider_programs = [provider_test, tls_bench]
if static_openssl[0].found() and static_openssl[1].found()
  static_test = executable(
    'provider-static-test',
    objects: provider_test.extract_objects('libctx_test.cpp'),
    link_with: tls_harness,
    link_language: 'cpp',
    dependencies: [gtest_dep, hqc_static_dep, static_openssl, dependency('threads')],
    link_depends: provider_module,
  )
  provider_programs += static_test
  test(
    'provider-other-libcrypto',
    static_test,
    args: '--gtest_filter=OtherLibcrypto.*:Unloading.*',
    protocol: 'gtest',
    suite: 'provider',
    timeout: 900,
  )
else
  test('provider-other-libcrypto', skip, args: 'there is no static OpenSSL', suite: 'provider')
endif

alias_target('provider-tests', provider_programs)

test('provider-bench', tls_bench, args: ['--seconds', '0.01'], suite: 'provider', timeout: 900)

scripts = ['module', 's_server']
# Under a sanitizer, Debian's curl hangs as it starts, and freed memory stays resident.
if get_option('b_sanitize') == 'none'
  scripts += 'nginx'
  test('provider-soak', tls_bench, args: ['--soak', '5000'], suite: 'slow', timeout: 1200)
endif
foreach name : scripts
  script = find_program(name + '.sh')
  test('provider-' + name, script, args: provider_module, suite: 'provider', timeout: 900)
endforeach
