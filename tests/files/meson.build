if is_disabler(render_exe)
  subdir_done()
endif

leaks_in = 'print_suppressions=0:suppressions='

test(
  'files',
  executable(
    'files-test',
    files('presets_test.cpp', 'render_test.cpp', 'session_test.cpp'),
    cpp_args: '-DMAXFLAT_RENDER_MAN_PAGE="@0@"'.format(render_man_page),
    dependencies: [gtest_dep, program_dep, lv2_host_dep, catalogue_dep],
    override_options: 'optimization=0',
  ),
  # A session opens the window.
  env: {'LSAN_OPTIONS': leaks_in + meson.project_source_root() / 'tests/editor/leaks.supp'},
  protocol: 'gtest',
  suite: 'files',
  kwargs: with_server,
)

files_python = find_program('/usr/bin/python3', 'python3')
files_environment = {
  'MAXFLAT_PROGRAM': maxflat_exe.full_path(),
  'LV2_PATH': built_lv2_path,
  'PYTHONDONTWRITEBYTECODE': '1',
  'LSAN_OPTIONS': leaks_in + meson.current_source_dir() / 'leaks.supp',
  'OPENBLAS_NUM_THREADS': '1',
}

foreach name, suites : {
  'tables': ['hosts'],
  'render': [],
  'formats': [],
  'everyday': [],
  'long': ['slow'],
}
  test(
    name,
    files_python,
    args: files(name + '_test.py'),
    env: files_environment,
    suite: ['files'] + suites,
    kwargs: with_program,
  )
endforeach

test(
  'recipes',
  files_python,
  args: files('recipes_test.py'),
  env: files_environment,
  suite: ['files', 'hosts'],
  kwargs: with_server,
)

benchmark(
  'render',
  files_python,
  args: files('render_bench.py'),
  env: files_environment,
  kwargs: with_program,
)
