if not lv2_dep.found()
  subdir_done()
endif

lv2_test_sources = files(
  'wrapper_test.cpp',
)

lv2_test = executable('lv2_test', lv2_test_sources, dependencies: [gtest_dep, lv2_host_dep])
test('lv2', lv2_test, protocol: 'gtest', suite: 'lv2', timeout: 600)
