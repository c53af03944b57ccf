if lv2_dep.found()
  lilv_dep = dependency('lilv-0')
  lv2_host_lib = static_library(
    'lv2-host',
    files('lv2_events.cpp', 'lv2_features.cpp', 'lv2_host.cpp', 'lv2_world.cpp'),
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

# Child processes, a scratch folder and waiting on a condition.
process_support_dep = declare_dependency(
  link_with: static_library('process-support', 'child_process.cpp', include_directories: tests_include),
  include_directories: tests_include,
)

# A private JACK server and a probe that plays and records through its ports.
jack_support_dep = disabler()
if jack_dep.found()
  jack_support_deps = [jack_dep, process_support_dep, dependency('threads')]
  jack_support_dep = declare_dependency(
    link_with: static_library(
      'jack-support',
      files('jack_probe.cpp', 'jack_server.cpp'),
      dependencies: jack_support_deps,
    ),
    dependencies: jack_support_deps,
  )
endif

# Replaces malloc in the program that uses it.
allocations_dep = declare_dependency(
  link_whole: static_library('allocations', 'allocations.cpp', include_directories: tests_include),
  include_directories: tests_include,
)
