if not lv2_dep.found()
  subdir_done()
endif

write_turtle = executable(
  'write-turtle',
  files('main.cpp', 'plugins.cpp', 'ports.cpp', 'presets.cpp', '../plugin/core/controls/settings.cpp'),
  catalogue_sources,
  include_directories: [plugin_include, include_directories('..')],
  native: true,
  override_options: ['cpp_std=c++20', 'optimization=0'],
)

foreach name : ['manifest.ttl', 'plugins.ttl', 'ports.ttl', 'presets.ttl']
  bundle_files += custom_target(
    output: name,
    command: [write_turtle, name, meson.project_version(), has_editor ? 'editor' : []],
    capture: true,
    install: true,
    install_dir: bundle_install_dir,
  )
endforeach
