test(
  'values',
  executable('values-test', 'values_test.cpp', dependencies: [gtest_dep, text_dep]),
  protocol: 'gtest',
  suite: 'standalone',
)

if is_disabler(maxflat_exe)
  subdir_done()
endif

program_dep = declare_dependency(
  compile_args: '-DMAXFLAT_PROGRAM="@0@"'.format(maxflat_exe.full_path()),
  dependencies: jack_support_dep,
)

demo_exe = executable('maxflat-demo', 'demo.cpp', dependencies: program_dep)
test('demo', demo_exe, depends: maxflat_exe, suite: 'standalone', timeout: 120)
