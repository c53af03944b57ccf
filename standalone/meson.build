wanted = get_option('standalone')
jack_dep = dependency('jack', required: wanted)
liblo_dep = dependency('liblo', required: wanted)
standalone_deps = [
  jack_dep,
  lv2_dep,
  liblo_dep,
  dependency('CLI11', required: wanted, include_type: 'system'),
  dependency('lilv-0', required: wanted),
  dependency('serd-0', required: wanted),
  dependency('threads'),
]

maxflat_exe = disabler()
control_dep = disabler()
foreach dep : standalone_deps
  if not dep.found()
    subdir_done()
  endif
endforeach

# Headers here are included by their whole path: "standalone/control/osc.hpp".
root_include = include_directories('..')

# Commands, OSC, MIDI and the audio cycle, free of JACK and of files, for tests and fuzzers.
control_lib = static_library(
  'maxflat-control',
  files(
    'audio/processor.cpp',
    'control/commands.cpp',
    'control/lines.cpp',
    'control/midi_map.cpp',
    'control/osc.cpp',
    'control/parameters.cpp',
    'control/routing.cpp',
    'control/shared_settings.cpp',
  ),
  include_directories: root_include,
  dependencies: [text_dep, liblo_dep],
)
control_dep = declare_dependency(
  link_with: control_lib,
  include_directories: root_include,
  dependencies: [text_dep, liblo_dep, dependency('threads')],
)

gui_dep = declare_dependency(sources: 'gui_absent.cpp')
if has_editor
  gui_dep = declare_dependency(sources: 'gui.cpp', dependencies: editor_dep)
endif

maxflat_exe = executable(
  'maxflat',
  files(
    'client.cpp',
    'console.cpp',
    'event_loop.cpp',
    'jack/connection.cpp',
    'jack/link.cpp',
    'jack/patch.cpp',
    'main.cpp',
    'options.cpp',
    'osc_server.cpp',
    'presets/library.cpp',
    'presets/saving.cpp',
    'presets/world.cpp',
    'status_line.cpp',
    'tables/tables.cpp',
  ),
  # Where the factory presets are, seen from the program's folder.
  cpp_args: [
    '-DMAXFLAT_BUILT_BUNDLE="../lv2/maxflat.lv2"',
    '-DMAXFLAT_INSTALLED_BUNDLE="@0@"'.format(get_option('prefix') / bundle_install_dir),
  ],
  dependencies: [catalogue_dep, control_dep, gui_dep, standalone_deps],
  install: true,
)

man_page = meson.current_source_dir() / 'maxflat.1'
install_man(man_page)
