if not lv2_dep.found()
  subdir_done()
endif

version_parts = meson.project_version().split('.')
bundle_files += configure_file(
  input: 'plugins.ttl.in',
  output: 'plugins.ttl',
  configuration: {'MINOR_VERSION': version_parts[0], 'MICRO_VERSION': version_parts[1]},
  install_dir: bundle_install_dir,
)

bundle_files += custom_target(
  output: 'ports.ttl',
  command: executable(
    'write-ports',
    'write_ports.cpp',
    include_directories: plugin_include,
    native: true,
    override_options: ['cpp_std=c++20'],
  ),
  capture: true,
  install: true,
  install_dir: bundle_install_dir,
)

# Turtle files can be joined, so each optional part brings its own piece of the manifest.
manifest_parts = files('manifest.ttl')
if has_editor
  manifest_parts += files('editor.ttl')
endif

write_presets = executable(
  'write-presets',
  files('presets.cpp', '../plugin/catalogue/preset_turtle.cpp', '../plugin/core/settings.cpp'),
  include_directories: plugin_include,
  native: true,
  override_options: ['cpp_std=c++20'],
)
manifest_parts += custom_target(
  output: 'presets-manifest.ttl',
  command: [write_presets, 'manifest'],
  capture: true,
)
bundle_files += custom_target(
  output: 'presets.ttl',
  command: write_presets,
  capture: true,
  install: true,
  install_dir: bundle_install_dir,
)

bundle_files += custom_target(
  input: manifest_parts,
  output: 'manifest.ttl',
  command: ['cat', '@INPUT@'],
  capture: true,
  install: true,
  install_dir: bundle_install_dir,
)
