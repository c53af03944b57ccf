core_test_deps = [gtest_dep, core_dep, declare_dependency(include_directories: tests_include)]

test(
  'kernels',
  executable('kernel_test', 'kernel_test.cpp', dependencies: core_test_deps),
  protocol: 'gtest',
  suite: 'kernels',
  timeout: 600,
)

test(
  'core',
  executable(
    'core_test',
    files('design_test.cpp', 'filter_test.cpp', 'match_test.cpp'),
    dependencies: core_test_deps,
  ),
  protocol: 'gtest',
  suite: 'core',
  timeout: 600,
)
