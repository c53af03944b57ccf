# The cross build has no KISS FFT, and is left with the plain references.
kiss_dep = dependency('kissfft-float', required: false)
linear_kernel_test = executable(
  'linear_kernel_test',
  'kernel_test.cpp',
  cpp_args: kiss_dep.found() ? ['-DMAXFLAT_HAS_KISS_FFT'] : [],
  dependencies: [core_test_deps, kiss_dep],
  override_options: ['optimization=1'],
)
test('linear kernels', linear_kernel_test, protocol: 'gtest', suite: 'kernels', timeout: 600)

if not lv2_dep.found()
  subdir_done()
endif

linear_test = executable(
  'linear_test',
  files('automation_test.cpp', 'behaviour_test.cpp', 'response_test.cpp', '../lv2/measure.cpp'),
  cpp_args: source_dir_arg,
  dependencies: [gtest_dep, lv2_host_dep, allocations_dep, dependency('kissfft-float')],
  override_options: ['optimization=1'],
)
linear_renders = '*/LinearAtRate.*:*Click*:*.AChangeIsHeard*'
foreach name, how : {
  'linear long renders': {'args': '--gtest_filter=' + linear_renders, 'suite': ['lv2', 'slow']},
  'linear': {'args': '--gtest_filter=-' + linear_renders, 'suite': 'lv2'},
}
  test(name, linear_test, protocol: 'gtest', timeout: 600, kwargs: how)
endforeach

linear_bench = executable('linear_bench', 'bench.cpp', dependencies: bench_harness_dep)
benchmark('linear', with_release, args: [with_release_args, linear_bench], timeout: 1800)
