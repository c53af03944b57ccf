# Headers are included by their path below plugin/: "core/filter.hpp", "lv2/plugin.hpp".
plugin_include = include_directories('..')

# Each folder adds its own sources, and those that are built once for each instruction set.
core_sources = []
vector_sources = []
subdir('design')
subdir('modulation')
subdir('recursive')
subdir('linear')
subdir('kernels')

core_lib = static_library(
  'maxflat-core',
  core_sources,
  files(
    'curve.cpp',
    'filter.cpp',
    'glides.cpp',
    'kinds.cpp',
    'relevance.cpp',
    'response.cpp',
    'settings.cpp',
    'staging.cpp',
    'switches.cpp',
  ),
  # Where there is one instruction set, dispatch.cpp learns its name from these.
  cpp_args: kernel_args + ['-fno-math-errno'],
  link_whole: kernel_libs,
  include_directories: plugin_include,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
core_dep = declare_dependency(link_with: core_lib, include_directories: plugin_include)
