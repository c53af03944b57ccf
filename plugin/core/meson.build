# Headers are included by their path below plugin/: "core/filter.hpp", "lv2/ports.hpp".
plugin_include = include_directories('..')

subdir('kernels')

core_lib = static_library(
  'maxflat-core',
  files(
    'design/design.cpp',
    'design/families/bessel.cpp',
    'design/families/butterworth.cpp',
    'design/families/chebyshev1.cpp',
    'design/families/chebyshev2.cpp',
    'design/families/elliptic.cpp',
    'design/families/linkwitz_riley.cpp',
    'design/families/prototype.cpp',
    'design/family.cpp',
    'design/match.cpp',
    'design/type.cpp',
    'engine/engine.cpp',
    'engine/glides.cpp',
    'engine/sections.cpp',
    'engine/untangle.cpp',
    'engine/voice.cpp',
    'filter.cpp',
    'kernels/block_form.cpp',
    'kernels/dispatch.cpp',
    'kernels/reference.cpp',
    'relevance.cpp',
    'response.cpp',
    'settings.cpp',
  ),
  # Where there is one instruction set, dispatch.cpp learns its name from these.
  cpp_args: kernel_args + ['-fno-math-errno'],
  link_whole: kernel_libs,
  include_directories: plugin_include,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
core_dep = declare_dependency(link_with: core_lib, include_directories: plugin_include)

subdir('text')
