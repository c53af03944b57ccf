test(
  'values',
  executable('values-test', 'values_test.cpp', dependencies: [gtest_dep, text_dep]),
  protocol: 'gtest',
  suite: 'standalone',
)

if is_disabler(maxflat_exe)
  subdir_done()
endif

test(
  'control',
  executable(
    'control-test',
    files(
      'commands_test.cpp',
      'crossover_control_test.cpp',
      'midi_test.cpp',
      'osc_test.cpp',
      'processor_test.cpp',
      'routing_test.cpp',
    ),
    dependencies: [gtest_dep, control_dep, allocations_dep],
    override_options: 'optimization=1',
  ),
  protocol: 'gtest',
  suite: 'standalone',
)

program_dep = declare_dependency(
  compile_args: '-DMAXFLAT_PROGRAM="@0@"'.format(maxflat_exe.full_path()),
  dependencies: jack_support_dep,
)
programs = is_disabler(render_exe) ? [maxflat_exe] : [maxflat_exe, render_exe]
with_program = {'depends': programs + [bundle], 'timeout': 300}
with_server = with_program + runs_jackd

demo_exe = executable('maxflat-demo', 'demo.cpp', dependencies: program_dep)
test('demo', demo_exe, suite: 'standalone', kwargs: with_server)

test(
  'client',
  executable(
    'client-test',
    files(
      'controllers_test.cpp',
      'crossover_test.cpp',
      'flags_test.cpp',
      'live_control_test.cpp',
      'modulation_test.cpp',
      'server_test.cpp',
      'streams_test.cpp',
      'terminal_test.cpp',
    ),
    cpp_args: '-DMAXFLAT_MAN_PAGE="@0@"'.format(man_page),
    dependencies: [gtest_dep, program_dep, control_dep, lv2_host_dep],
    override_options: 'optimization=1',
  ),
  protocol: 'gtest',
  suite: 'standalone',
  kwargs: with_server,
)

test(
  'client-threads',
  executable('client-threads-test', 'threads_test.cpp', dependencies: [gtest_dep, program_dep, control_dep]),
  protocol: 'gtest',
  suite: ['standalone', 'threads'],
  kwargs: with_server,
)

test(
  'client-on-pipewire',
  find_program('pw-jack', required: false, disabler: true),
  args: executable(
    'pipewire-test',
    'pipewire_test.cpp',
    cpp_args: source_dir_arg,
    dependencies: [gtest_dep, program_dep],
    override_options: 'optimization=1',
  ),
  # PipeWire's JACK library never frees its pool of ports.
  env: {'ASAN_OPTIONS': 'detect_leaks=0'},
  suite: 'standalone',
  kwargs: with_program,
)
