if not lv2_dep.found()
  subdir_done()
endif

# The plugins and their editor are separate libraries, which share only this.
messages_lib = static_library(
  'maxflat-messages',
  'messages.cpp',
  dependencies: lv2_dep,
  include_directories: plugin_include,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
messages_dep = declare_dependency(
  link_with: messages_lib,
  dependencies: lv2_dep,
  include_directories: plugin_include,
)

bundle_files += shared_module(
  'maxflat',
  files('descriptor.cpp', 'editor_feed.cpp', 'inline_display.cpp', 'plugin.cpp'),
  name_prefix: '',
  dependencies: [core_dep, messages_dep, plot_dep],
  gnu_symbol_visibility: 'inlineshidden',
  link_args: '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map',
  link_depends: 'exports.map',
  install: true,
  install_dir: bundle_install_dir,
)

if has_editor
  subdir('ui')
endif
