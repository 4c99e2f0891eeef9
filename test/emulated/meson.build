# The backends that -Demulate names are compiled again, for plain x86-64, and linked with the objects
# of the ordinary tests. They come before the library, so the linker leaves out its own copies.
emulated_names = get_option('emulate')
if vector_backends.keys().length() == 0 and emulated_names.length() == 0
  subdir_done()
endif

each_backend = ''
foreach name : emulated_names.length() > 0 ? emulated_names : vector_backends.keys()
  assert(name in vector_backends, '-Demulate: this build has no vector backend named ' + name)
  each_backend += ' EACH(@0@)'.format(name)
endforeach

# Built even when nothing is emulated, for the warnings and for scripts/lint.
emulation = static_library(
  'emulation',
  'handles.cpp',
  'instructions.c',
  'main.cpp',
  include_directories: '..',
  cpp_args: '-DHQC_EMULATED_BACKENDS=' + each_backend,
  dependencies: harness_deps,
  override_options: ['b_lto=false', 'unity=off'],
)
test('emulated-instructions', executable('compare-instructions', 'compare.c', 'instructions.c'), suite: 'emulated')
if emulated_names.length() == 0
  subdir_done()
endif

# Without __OPTIMIZE__ the kernels do not force inlining, which here would take minutes. That brings
# false warnings, so warnings are left to the real build, but for that of a missing intrinsic.
emulated_args = ['-march=x86-64', '-mno-sse3', '-mno-pclmul', '-mno-gfni', '-U__OPTIMIZE__']
emulated_args += ['-Wno-psabi', '-Werror=implicit-function-declaration']

emulated_objects = [emulation.extract_all_objects(recursive: false)]
emulated_libraries = []
foreach name : emulated_names
  recipe = vector_backends[name]
  kernels = static_library(
    'emulated-' + name,
    recipe['sources'],
    include_directories: [recipe['includes'], include_directories('include', is_system: true)],
    c_args: recipe['defines'] + emulated_args,
    override_options: ['optimization=1', 'b_lto=false', 'warning_level=0', 'werror=false', 'unity=off'],
  )
  emulated_libraries += kernels
  emulated_objects += kernels.extract_all_objects(recursive: false)
endforeach

foreach part : ['known-answers', 'code', 'ring', 'sampler', 'hash']
  emulated_objects += gtest_objects[part]
endforeach

emulated_test = executable(
  'emulated-test',
  objects: emulated_objects,
  dependencies: harness_deps,
  link_with: [harness, libhqc.get_static_lib()],
  link_args: '-Wl,--wrap=hqc_scheme_with_backend',
  link_language: 'cpp',
)

# FlipInEveryByte would take minutes, and Differ.* checks the same kernel byte by byte.
foreach name : emulated_names
  long = '*.Accumulated/*_' + name
  quick = '*_@0@-@1@:*.FlipInEveryByte/*'.format(name, long)
  settings = {'protocol': 'gtest', 'priority': 1, 'timeout': 1800}
  test(name + '-emulated', emulated_test, args: '--gtest_filter=' + quick, suite: 'emulated', kwargs: settings)
  test(name + '-emulated-slow', emulated_test, args: '--gtest_filter=' + long, suite: 'slow', kwargs: settings)
endforeach

test(
  'emulated-separation',
  find_program('separation.sh'),
  args: [libhqc.get_static_lib(), libhqc.get_shared_lib(), emulated_test, emulated_libraries],
  suite: 'emulated',
  timeout: 300,
)
