text_lib = static_library(
  'maxflat-text',
  files('choices.cpp', 'numbers.cpp', 'spelling.cpp', 'values.cpp'),
  dependencies: core_dep,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
text_dep = declare_dependency(link_with: text_lib, dependencies: core_dep)
