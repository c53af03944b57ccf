presets_deps = [control_dep, system_dep, lv2_dep, lilv_dep, serd_dep]
presets_lib = static_library(
  'maxflat-presets',
  files('library.cpp', 'saving.cpp', 'world.cpp'),
  # Where the factory presets are, seen from the program's folder.
  cpp_args: [
    '-DMAXFLAT_BUILT_BUNDLE="../lv2/maxflat.lv2"',
    '-DMAXFLAT_INSTALLED_BUNDLE="@0@"'.format(get_option('prefix') / bundle_install_dir),
  ],
  dependencies: presets_deps,
)
presets_dep = declare_dependency(link_with: presets_lib, dependencies: presets_deps)
