if is_disabler(maxflat_exe)
  subdir_done()
endif

sndfile_dep = dependency('sndfile', required: get_option('tests'))
if not sndfile_dep.found()
  subdir_done()
endif

sweep_example = executable('sweep', '../../docs/examples/sweep.cpp', dependencies: [lilv_dep, sndfile_dep])

rendering_deps = [gtest_dep, core_dep, jack_support_dep, sndfile_dep]
rendering_dep = declare_dependency(
  link_with: static_library('rendering', 'rendering.cpp', dependencies: rendering_deps),
  dependencies: rendering_deps,
)

# Run by check-install, not by Meson.
executable('installed_test', 'installed_test.cpp', dependencies: rendering_dep)

hosts_test = executable(
  'hosts_test',
  files('ardour_test.cpp', 'file_hosts_test.cpp', 'live_hosts_test.cpp'),
  bundle,
  cpp_args: [
    source_dir_arg,
    '-DMAXFLAT_BUNDLE="@0@"'.format(built_lv2_path / 'maxflat.lv2'),
    '-DMAXFLAT_PROGRAM="@0@"'.format(maxflat_exe.full_path()),
    '-DMAXFLAT_SWEEP_EXAMPLE="@0@"'.format(sweep_example.full_path()),
  ],
  dependencies: rendering_dep,
)

# Each part is a test only where its programs are installed; with -Dtests=enabled they must be.
host_parts = {
  'file-hosts': ['Bundle.*:*FileHost.*:Example.*', ['lv2apply', 'lv2file', 'ffmpeg', 'soxi', 'sord_validate']],
  'jack-hosts': ['OnJack.*', ['jackd', 'jalv', 'systemd-analyze']],
  'filter-chain': ['FilterChain.*', ['pipewire', 'pw-cli', 'pw-jack']],
  'ardour': ['Ardour.*', ['ardour7-lua', 'ardour7-export']],
}
foreach name, part : host_parts
  has_programs = true
  foreach program : part[1]
    has_programs = find_program(program, required: get_option('tests')).found() and has_programs
  endforeach
  if has_programs
    test(
      name,
      find_program('pw-jack' in part[1] ? 'pw-jack' : 'env'),
      args: [hosts_test, '--gtest_filter=' + part[0], '--gtest_output=xml:' + name + '.xml'],
      env: {'LV2_PATH': built_lv2_path},
      depends: [maxflat_exe, sweep_example],
      suite: 'hosts',
      timeout: 600,
    )
  endif
endforeach
