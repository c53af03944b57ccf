# cairo and fontconfig keep caches for the whole process, so once loaded the library must stay.
bundle_files += shared_module(
  'maxflat-editor',
  files('descriptor.cpp', 'ui.cpp'),
  name_prefix: '',
  dependencies: [editor_dep, messages_dep],
  gnu_symbol_visibility: 'inlineshidden',
  link_args: ['-Wl,-z,nodelete', '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map'],
  link_depends: 'exports.map',
  install: true,
  install_dir: bundle_install_dir,
)
