with_release = find_program('with-release')
with_release_args = [meson.project_source_root(), meson.current_build_dir()]

benchmark_dep = dependency('benchmark', required: get_option('benchmarks'))
if not benchmark_dep.found()
  bench_harness_dep = disabler()
  subdir_done()
endif

# Least times, interleaved; rows chosen by name; a plugin timed through lilv.
bench_harness_dep = declare_dependency(
  link_with: static_library(
    'bench-harness',
    files('harness.cpp', 'race.cpp', 'trial.cpp'),
    dependencies: [benchmark_dep, lv2_host_dep],
  ),
  dependencies: [benchmark_dep, lv2_host_dep],
)

filter_bench = executable(
  'filter_bench',
  files('crossover.cpp', 'kernels.cpp', 'limits.cpp', 'main.cpp', 'peak.cpp', 'races.cpp'),
  dependencies: bench_harness_dep,
)
benchmark(
  'filter',
  with_release,
  args: [with_release_args, filter_bench],
  timeout: 1800,
)

if has_editor
  benchmark(
    'editor',
    executable('editor_bench', 'editor_bench.cpp', dependencies: [benchmark_dep, editor_dep]),
    timeout: 120,
  )
endif
