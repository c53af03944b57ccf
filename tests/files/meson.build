if is_disabler(maxflat_exe)
  subdir_done()
endif

test(
  'files',
  executable(
    'files-test',
    files('presets_test.cpp'),
    dependencies: [gtest_dep, program_dep, lv2_host_dep],
    override_options: 'optimization=0',
  ),
  protocol: 'gtest',
  suite: 'standalone',
  kwargs: with_program,
)

files_python = find_program('/usr/bin/python3', 'python3')
files_environment = {'MAXFLAT_PROGRAM': maxflat_exe.full_path(), 'LV2_PATH': built_lv2_path}

test(
  'tables',
  files_python,
  args: files('tables_test.py'),
  env: files_environment,
  suite: ['standalone', 'hosts'],
  kwargs: with_program,
)
