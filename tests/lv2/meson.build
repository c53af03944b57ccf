if not lv2_dep.found()
  subdir_done()
endif

scipy_reference = custom_target(
  input: 'scipy_reference.py',
  output: 'scipy_reference.txt',
  command: [find_program('/usr/bin/python3', 'python3'), '@INPUT@'],
  capture: true,
  build_by_default: false,
)

sound_test = executable(
  'sound_test',
  files(
    'automation_test.cpp',
    'behaviour_test.cpp',
    'butterworth_test.cpp',
    'families_test.cpp',
    'match_test.cpp',
    'measure.cpp',
  ),
  cpp_args: '-DMAXFLAT_SCIPY_REFERENCE="@0@"'.format(scipy_reference.full_path()),
  dependencies: [gtest_dep, lv2_host_dep],
)
# These render hours of audio, which is too slow for the sanitizers.
long_renders = '*/AtRate.*:*/Sweeping.*'
foreach name, how : {
  'long renders': {'args': '--gtest_filter=' + long_renders, 'suite': ['lv2', 'slow']},
  'sound': {'args': '--gtest_filter=-' + long_renders, 'suite': 'lv2'},
}
  test(name, sound_test, depends: scipy_reference, protocol: 'gtest', timeout: 600, kwargs: how)
endforeach

# What a stranger must be able to trust: odd hosts, reported faults, abuse and saved projects.
seccomp_dep = dependency('libseccomp', required: get_option('tests'), disabler: true)
robustness_test = executable(
  'robustness_test',
  files(
    'abuse_test.cpp',
    'events_test.cpp',
    'factory_presets_test.cpp',
    'faults_test.cpp',
    'hostile_host.cpp',
    'pinned_test.cpp',
    'wrapper_test.cpp',
  ),
  cpp_args: source_dir_arg,
  dependencies: [gtest_dep, lv2_host_dep, allocations_dep, seccomp_dep],
)
test('robustness', robustness_test, protocol: 'gtest', suite: 'lv2', timeout: 600)
