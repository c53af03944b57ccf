gtest_dep = dependency('gtest', main: true, required: get_option('tests'))
if not gtest_dep.found()
  subdir_done()
endif

# Suites that CI treats specially:
#   hosts    another program loads the plugin, so it is left out of the sanitizer build
#   slow     also left out of the sanitizer build
#   threads  also run under ThreadSanitizer
#   kernels  also run on aarch64, so it needs only the core and GoogleTest
tests_include = include_directories('.')
source_dir_arg = '-DMAXFLAT_SOURCE_DIR="@0@"'.format(meson.project_source_root())

subdir('support')
subdir('core')
subdir('lv2')
subdir('switches')
subdir('modulation')
subdir('standalone')
subdir('editor')
subdir('hosts')
subdir('stored')
subdir('fuzz')
if lv2_dep.found()
  subdir('bench')
endif
subdir('linear')
subdir('files')
