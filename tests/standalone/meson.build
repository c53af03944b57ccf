test(
  'values',
  executable('values-test', 'values_test.cpp', dependencies: [gtest_dep, text_dep]),
  protocol: 'gtest',
  suite: 'standalone',
)
