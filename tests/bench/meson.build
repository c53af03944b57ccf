benchmark_dep = dependency('benchmark', required: get_option('benchmarks'))
if not benchmark_dep.found()
  subdir_done()
endif

benchmark(
  'filter',
  executable(
    'filter_bench',
    files('harness.cpp', 'kernels.cpp', 'limits.cpp', 'main.cpp', 'peak.cpp', 'peers.cpp'),
    dependencies: [benchmark_dep, lv2_host_dep],
  ),
  timeout: 900,
)

if has_editor
  benchmark(
    'editor',
    executable('editor_bench', 'editor_bench.cpp', dependencies: [benchmark_dep, editor_dep]),
    timeout: 120,
  )
endif
