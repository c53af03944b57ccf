# Headers are included by their path below plugin/: "core/filter.hpp", "lv2/ports.hpp".
plugin_include = include_directories('..')

core_lib = static_library(
  'maxflat-core',
  files('butterworth.cpp', 'settings.cpp'),
  include_directories: plugin_include,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
core_dep = declare_dependency(link_with: core_lib, include_directories: plugin_include)

subdir('text')
