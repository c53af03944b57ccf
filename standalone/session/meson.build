session_deps = [control_dep, presets_dep, system_dep, liblo_dep]
session_lib = static_library(
  'maxflat-session',
  files('folder.cpp', 'manager_socket.cpp', 'session.cpp'),
  dependencies: session_deps,
  override_options: 'optimization=1',
)
session_dep = declare_dependency(link_with: session_lib, dependencies: session_deps)
