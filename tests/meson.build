gtest_dep = dependency('gtest', main: true, required: get_option('tests'))
if not gtest_dep.found()
  subdir_done()
endif

tests_include = include_directories('.')

subdir('support')
subdir('core')
subdir('lv2')
subdir('standalone')
subdir('editor')
subdir('hosts')
subdir('bench')
