core_test_deps = [gtest_dep, core_dep, declare_dependency(include_directories: tests_include)]

kernel_test = executable('kernel_test', 'kernel_test.cpp', dependencies: core_test_deps)
test('kernels', kernel_test, protocol: 'gtest', suite: 'kernels', timeout: 600)

# These crash if the code for an older processor uses an instruction that it lacks.
qemu = find_program('qemu-x86_64', required: false)
if qemu.found() and host_machine.cpu_family() == 'x86_64'
  foreach cpu, kernel : {'qemu64': 'sse2', 'Haswell': 'avx2'}
    test(
      'kernels on ' + cpu,
      qemu,
      args: ['-cpu', cpu, kernel_test, '--gtest_filter=*InEveryTypeAndFamily/' + kernel],
      suite: 'slow',
      timeout: 600,
    )
  endforeach
endif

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
