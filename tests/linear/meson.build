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
