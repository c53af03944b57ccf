presets_deps = [system_dep, lv2_dep, serd_dep]
presets_lib = static_library(
  'maxflat-presets',
  files('index.cpp', 'library.cpp', 'names.cpp', 'reading.cpp', 'saving.cpp', 'turtle.cpp'),
  # Where the factory presets are, the first as seen from the program's folder.
  cpp_args: [
    '-DMAXFLAT_BUILT_BUNDLE="../lv2/maxflat.lv2"',
    '-DMAXFLAT_INSTALLED_BUNDLE="@0@"'.format(get_option('prefix') / bundle_install_dir),
    '-DMAXFLAT_LIBDIR="@0@"'.format(get_option('libdir')),
  ],
  dependencies: presets_deps,
  override_options: 'optimization=1',
)
presets_dep = declare_dependency(link_with: presets_lib, dependencies: presets_deps)
