wanted = get_option('standalone')
jack_dep = dependency('jack', required: wanted)
liblo_dep = dependency('liblo', required: wanted)
cli11_dep = dependency('CLI11', required: wanted, include_type: 'system')
serd_dep = dependency('serd-0', required: wanted)

maxflat_exe = disabler()
render_exe = disabler()
control_dep = disabler()
foreach dep : [jack_dep, lv2_dep, liblo_dep, cli11_dep, serd_dep]
  if not dep.found()
    subdir_done()
  endif
endforeach

# Headers here are included by their whole path: "standalone/osc/server.hpp".
base_dep = declare_dependency(
  include_directories: include_directories('..'),
  dependencies: [catalogue_dep, text_dep, dependency('threads')],
)

# Commands, OSC, MIDI and the audio cycle, free of JACK and of files, for tests and fuzzers.
control_lib = static_library(
  'maxflat-control',
  files(
    'audio/processor.cpp',
    'console/commands.cpp',
    'console/lines.cpp',
    'control/advice.cpp',
    'control/parameters.cpp',
    'control/setup.cpp',
    'control/shared_settings.cpp',
    'jack/port_names.cpp',
    'jack/routing.cpp',
    'midi/decoder.cpp',
    'midi/knob.cpp',
    'midi/map.cpp',
    'osc/methods.cpp',
    'osc/packets.cpp',
    'osc/pattern.cpp',
  ),
  dependencies: [base_dep, liblo_dep],
)
control_dep = declare_dependency(link_with: control_lib, dependencies: [base_dep, liblo_dep])

system_lib = static_library(
  'maxflat-system',
  files(
    'system/atomic_file.cpp',
    'system/event_loop.cpp',
    'system/exit_guard.cpp',
    'system/folder_update.cpp',
    'system/streams.cpp',
  ),
  dependencies: base_dep,
)
system_dep = declare_dependency(link_with: system_lib, dependencies: base_dep)

subdir('presets')

# It runs once, and CLI11 takes long to optimise.
flags_lib = static_library(
  'maxflat-flags',
  files('flags/help.cpp', 'flags/options.cpp', 'flags/table.cpp', 'flags/words.cpp'),
  dependencies: [presets_dep, cli11_dep],
  override_options: 'optimization=1',
)
flags_dep = declare_dependency(link_with: flags_lib, dependencies: presets_dep)

subdir('tables')
subdir('render')
subdir('session')
subdir('window')

program_parts = [flags_dep, presets_dep, tables_dep, session_dep, window_dep]
maxflat_exe = executable(
  'maxflat',
  files(
    'audio/programs.cpp',
    'client.cpp',
    'console/console.cpp',
    'console/status_line.cpp',
    'jack/connection.cpp',
    'jack/supervisor.cpp',
    'jack/transport.cpp',
    'jack/auto_connector.cpp',
    'main.cpp',
    'osc/server.cpp',
    'osc/udp.cpp',
  ),
  dependencies: [program_parts, control_dep, system_dep, jack_dep],
  install: true,
)

# Here, since maxflat looks for it in its own folder.
if render_dep.found()
  render_exe = executable(
    'maxflat-render',
    'render/main.cpp',
    dependencies: [render_dep, flags_dep, presets_dep, control_dep],
    install: true,
  )
endif

man_page = meson.current_source_dir() / 'maxflat.1'
install_man(man_page)
