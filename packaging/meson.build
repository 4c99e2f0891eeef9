# A CMake package. It is written here, so that building libhqc does not need CMake.
cmake_dir = get_option('libdir') / 'cmake' / 'hqc'

# Relative where it can be, so that an installed tree may be moved.
if fs.is_absolute(get_option('libdir'))
  lib_to_prefix = get_option('prefix')
else
  lib_to_prefix = '${_hqc_libdir}'
  foreach folder : get_option('libdir').split('/')
    lib_to_prefix += folder in ['', '.'] ? '' : '/..'
  endforeach
endif

shared_name = fs.name(libhqc.get_shared_lib().full_path())
major = meson.project_version().split('.')[0]
if host_machine.system() in ['windows', 'cygwin']
  shared_path = lib_to_prefix / get_option('bindir') / shared_name
  linked_by = 'IMPORTED_IMPLIB "${_hqc_libdir}/libhqc.dll.a"'
else
  shared_path = '${_hqc_libdir}' / shared_name
  soname = host_machine.system() == 'darwin' ? shared_name : 'libhqc.so.' + major
  linked_by = 'IMPORTED_SONAME "@0@"'.format(soname)
endif

foreach name : ['hqc-config.cmake', 'hqc-config-version.cmake']
  configure_file(
    input: name + '.in',
    output: name,
    configuration: {
      'VERSION': meson.project_version(),
      'MAJOR': major,
      'INCLUDE_DIR': lib_to_prefix / get_option('includedir'),
      'SHARED_PATH': shared_path,
      'LINKED_BY': linked_by,
      'SYSTEM_LIBRARIES': on_windows ? 'bcrypt;advapi32' : '',
      'POINTER_BYTES': cc.sizeof('void *'),
    },
    install_dir: cmake_dir,
  )
endforeach
