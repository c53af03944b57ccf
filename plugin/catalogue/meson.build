catalogue_dep = declare_dependency(
  link_with: static_library('maxflat-catalogue', 'preset_turtle.cpp', dependencies: core_dep),
  dependencies: core_dep,
)
