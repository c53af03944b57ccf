if is_disabler(control_dep)
  subdir_done()
endif

# Compiled in every build, so that they cannot rot; linked and run only with libFuzzer.
fuzz_entry = static_library('fuzz-entry', 'entry.cpp', dependencies: core_dep)
foreach name : ['atoms', 'commands', 'midi', 'osc', 'sound_file', 'values']
  fuzz_deps = [control_dep, messages_dep, declare_dependency(include_directories: tests_include)]
  fuzz_deps += name == 'sound_file' ? [render_dep] : []
  target = static_library('fuzz-' + name, name + '.cpp', dependencies: fuzz_deps)
  if get_option('fuzzers')
    test(
      'fuzz-' + name,
      executable(
        'fuzz_' + name,
        link_whole: [fuzz_entry, target],
        link_args: '-fsanitize=fuzzer',
        link_language: 'cpp',
        dependencies: fuzz_deps,
      ),
      args: ['-seed=1', '-dict=' + meson.current_source_dir() / 'words.dict']
      + (name == 'sound_file' ? ['-runs=20000', '-max_len=500', '-len_control=0'] : ['-runs=50000', '-max_len=5000']),
      suite: 'fuzz',
      timeout: 300,
    )
  endif
endforeach
