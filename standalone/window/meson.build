window_deps = [control_dep, system_dep]
window_sources = files('window_absent.cpp')
if has_editor
  window_deps += editor_dep
  window_sources = files('window.cpp')
endif
window_lib = static_library('maxflat-window', window_sources, dependencies: window_deps)
window_dep = declare_dependency(link_with: window_lib, dependencies: window_deps)
