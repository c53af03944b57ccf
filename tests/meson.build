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

# JACK's servers share a registry and a database, and its library can crash or hang in opening a
# client while they start and stop. So a test that has a server runs alone.
runs_jackd = {'is_parallel': false}

subdir('support')
subdir('core')
subdir('lv2')
subdir('switches')
subdir('modulation')
subdir('crossover')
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
