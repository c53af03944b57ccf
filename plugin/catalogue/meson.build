catalogue_sources = files('preset_turtle.cpp', 'presets.cpp')

catalogue_dep = declare_dependency(
  link_with: static_library('maxflat-catalogue', catalogue_sources, dependencies: core_dep),
  dependencies: core_dep,
)
