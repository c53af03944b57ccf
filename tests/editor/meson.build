if not lv2_dep.found()
  subdir_done()
endif

# What the plugin and the client do for an editor, which needs neither cairo nor X.
test(
  'editor-feeds',
  executable(
    'editor_feeds_test',
    files('audio_queue_test.cpp', 'feed_test.cpp', 'inline_display_test.cpp'),
    include_directories: include_directories('../..'),
    dependencies: [gtest_dep, lv2_host_dep, messages_dep, plot_dep],
  ),
  protocol: 'gtest',
  suite: ['editor', 'threads'],
)

if not has_editor
  subdir_done()
endif

editor_test_options = {
  'protocol': 'gtest',
  'timeout': 300,
  'env': {
    'GLIBC_TUNABLES': 'glibc.malloc.tcache_count=0',
    'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'leaks.supp',
  },
}

test(
  'editor',
  executable(
    'editor_test',
    files('analyser_test.cpp', 'crossover_test.cpp', 'gestures_test.cpp', 'panels_test.cpp', 'picture_test.cpp'),
    override_options: 'optimization=1',
    dependencies: [gtest_dep, editor_dep, lv2_host_dep],
  ),
  suite: 'editor',
  kwargs: editor_test_options,
)

# Makes the manual's pictures of the editor, in the folder that it is given.
executable(
  'editor_screenshots',
  'screenshots.cpp',
  override_options: 'optimization=1',
  dependencies: editor_dep,
  include_directories: include_directories('..'),
  build_by_default: false,
)

xtest_dep = dependency('xcb-xtest', required: get_option('tests'))
if is_disabler(maxflat_exe) or not xtest_dep.found()
  subdir_done()
endif

window_test = executable(
  'editor_window_test',
  files('ardour_test.cpp', 'desktop.cpp', 'gui_test.cpp', 'jalv_test.cpp', 'ui_host.cpp', 'window_test.cpp'),
  cpp_args: source_dir_arg,
  override_options: 'optimization=1',
  dependencies: [gtest_dep, editor_dep, lv2_host_dep, liblo_dep, program_dep, xtest_dep, dependency('dl')],
)
test(
  'editor-window',
  window_test,
  args: '--gtest_filter=-Jalv*:InArdour.*',
  depends: maxflat_exe,
  suite: 'editor',
  kwargs: editor_test_options + runs_jackd,
)
test(
  'editor-in-hosts',
  window_test,
  args: '--gtest_filter=Jalv*:InArdour.*',
  suite: ['editor', 'hosts'],
  kwargs: editor_test_options + runs_jackd,
)
