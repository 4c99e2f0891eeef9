cli_args = ['-D_XOPEN_SOURCE=700', '-D_FILE_OFFSET_BITS=64']

# The static library is linked in, so the program runs from any prefix. Beyond the public API it
# uses only the library's masks and its mark for declassified values.
cli_core = static_library(
  'hqc-cli',
  'aes.c',
  'asn1.c',
  'base64.c',
  'codec.c',
  'drbg.c',
  'exchange.c',
  'foreign.c',
  'hex.c',
  'identify.c',
  'info.c',
  'input.c',
  'interrupt.c',
  'kat.c',
  'kat_check.c',
  'kat_reader.c',
  'kat_record.c',
  'kat_survey.c',
  'lines.c',
  'options.c',
  'output.c',
  'target.c',
  c_args: cli_args,
  dependencies: [pem_dep, tools_common_dep],
)
cli_core_dep = declare_dependency(
  compile_args: cli_args,
  include_directories: include_directories('.'),
  link_with: cli_core,
  # Lazy binding would save registers that hold secrets on the stack.
  link_args: cc.get_supported_link_arguments('-Wl,-z,now'),
  dependencies: [pem_dep, tools_common_dep],
)

cli_main = files('main.c')
hqc_program = executable('hqc', cli_main, dependencies: cli_core_dep, install: true)

hqc_manual = configure_file(
  input: 'hqc.1.in',
  output: 'hqc.1',
  configuration: {'VERSION': meson.project_version()},
)
install_man(hqc_manual)
