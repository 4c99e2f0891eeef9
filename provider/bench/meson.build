if not on_linux or not (get_option('bench') or get_option('tests'))
  subdir_done()
endif

tls_harness = static_library(
  'tls-harness',
  'handshake.c',
  'setup.c',
  c_args: '-DHQC_MODULE_PATH="@0@"'.format(provider_module.full_path()),
  dependencies: openssl_dep,
)
tls_harness_dep = declare_dependency(
  include_directories: '.',
  link_with: tls_harness,
  dependencies: openssl_dep,
)

tls_bench = executable(
  'hqc-tls-bench',
  'compare.c',
  'main.c',
  'soak.c',
  c_args: '-DHQC_VERSION="@0@"'.format(meson.project_version()),
  dependencies: [tls_harness_dep, tools_common_dep],
  link_depends: provider_module,
)
