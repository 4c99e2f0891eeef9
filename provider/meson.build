# The module holds its own copy of the library, hidden from whatever else the process has loaded.
exports = files('exports.map')
provider_sources = files(
  'algorithm.c',
  'block.c',
  'classical.c',
  'config.c',
  'decoder.c',
  'encoder.c',
  'error.c',
  'groups.c',
  'kem.c',
  'key.c',
  'key_params.c',
  'key_writer.c',
  'keymgmt.c',
  'libctx.c',
  'provider.c',
  'stack.c',
  'unused_params.c',
  'workspace.c',
)
provider_module = shared_module(
  'hqc',
  provider_sources,
  name_prefix: '',
  c_args: stack_probes,
  dependencies: [pem_dep, openssl_dep],
  gnu_symbol_visibility: 'hidden',
  link_args: cc.get_supported_link_arguments(
    '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map',
  ),
  link_depends: exports,
  override_options: ['unity=off'], # the taint test takes its objects
  install: true,
  install_dir: get_option('libdir') / 'ossl-modules',
)

subdir('bench')
