if not lv2_dep.found()
  subdir_done()
endif

plugin_sources = files('descriptor.cpp', 'plugin.cpp')

bundle_files += shared_module(
  'maxflat',
  plugin_sources,
  name_prefix: '',
  dependencies: [core_dep, lv2_dep],
  gnu_symbol_visibility: 'inlineshidden',
  link_args: '-Wl,--version-script=' + meson.current_source_dir() / 'exports.map',
  link_depends: 'exports.map',
  install: true,
  install_dir: bundle_install_dir,
)
