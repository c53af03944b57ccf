if is_disabler(maxflat_exe)
  subdir_done()
endif

sndfile_dep = dependency('sndfile', required: get_option('tests'))
if not sndfile_dep.found()
  subdir_done()
endif

sweep_example = executable('sweep', '../../docs/examples/sweep.cpp', dependencies: [lilv_dep, sndfile_dep])

# These wait for other programs, and compute little.
quick_to_compile = ['optimization=1']

rendering_deps = [gtest_dep, core_dep, jack_support_dep, sndfile_dep]
rendering_dep = declare_dependency(
  link_with: static_library(
    'rendering',
    'rendering.cpp',
    cpp_args: source_dir_arg,
    dependencies: rendering_deps,
    override_options: quick_to_compile,
  ),
  dependencies: rendering_deps,
)

# Run by check-install, not by Meson.
executable('installed_test', 'installed_test.cpp', dependencies: rendering_dep, override_options: quick_to_compile)

hosts_test = executable(
  'hosts_test',
  files('ardour.cpp', 'ardour_test.cpp', 'file_hosts_test.cpp', 'live_hosts_test.cpp'),
  bundle,
  cpp_args: [
    source_dir_arg,
    '-DMAXFLAT_BUNDLE="@0@"'.format(built_lv2_path / 'maxflat.lv2'),
    '-DMAXFLAT_PROGRAM="@0@"'.format(maxflat_exe.full_path()),
    '-DMAXFLAT_SWEEP_EXAMPLE="@0@"'.format(sweep_example.full_path()),
  ],
  dependencies: rendering_dep,
  override_options: quick_to_compile,
)

# A test whose host is not installed skips by name.
pw_jack = find_program('pw-jack', 'env')
foreach name, filter : {
  'file-hosts': 'Bundle.*:*FileHost.*:Example.*',
  'jack-hosts': 'OnJack.*',
  'filter-chain': 'FilterChain.*',
  'ardour': 'Ardour.*',
  'ardour-tempo': '*ArdourWithScore.*',
}
  test(
    name,
    name == 'filter-chain' ? pw_jack : find_program('env'),
    args: [hosts_test, '--gtest_filter=' + filter, '--gtest_output=xml:' + name + '.xml'],
    env: {'LV2_PATH': built_lv2_path},
    depends: [maxflat_exe, sweep_example],
    suite: 'hosts',
    timeout: 600,
    kwargs: name == 'jack-hosts' ? runs_jackd : {},
  )
endforeach

test(
  'carla',
  executable(
    'carla_test',
    'carla_test.cpp',
    cpp_args: source_dir_arg,
    dependencies: [rendering_dep, lv2_host_dep],
    override_options: quick_to_compile,
  ),
  env: {'LV2_PATH': built_lv2_path},
  protocol: 'gtest',
  suite: 'hosts',
  timeout: 600,
  kwargs: runs_jackd,
)

test(
  'ardour-beats',
  executable('ardour_beats_test', 'ardour_beats_test.cpp', dependencies: [gtest_dep, core_dep]),
  protocol: 'gtest',
  suite: 'lv2',
)

test('set-up', find_program('/usr/bin/python3', 'python3'), args: files('setup_test.py'), suite: 'hosts')
