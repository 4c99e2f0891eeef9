# What every program shares: the option parser and the spelling of sets.
tools_common = static_library(
  'hqc-tools-common',
  'command_line.c',
  'set_names.c',
  include_directories: public_include,
  override_options: ['unity=off'], # a program that names no set need not link the library
  build_by_default: false,
)
tools_common_dep = declare_dependency(include_directories: '.', link_with: tools_common)
