if lv2_dep.found()
  lilv_dep = dependency('lilv-0')
  lv2_host_lib = static_library(
    'lv2-host',
    files('lv2_features.cpp', 'lv2_host.cpp', 'lv2_world.cpp'),
    cpp_args: '-DMAXFLAT_BUILT_LV2_PATH="@0@"'.format(built_lv2_path),
    dependencies: [core_dep, lilv_dep],
    include_directories: tests_include,
  )
  # Whatever uses the host needs the bundle built.
  lv2_host_dep = declare_dependency(
    link_with: lv2_host_lib,
    sources: bundle,
    dependencies: [core_dep, lilv_dep],
    include_directories: tests_include,
  )
endif
