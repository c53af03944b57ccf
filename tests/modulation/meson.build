test(
  'modulation kernels',
  executable('modulation_kernel_test', 'kernel_test.cpp', dependencies: core_test_deps),
  protocol: 'gtest',
  suite: 'kernels',
)

if not lv2_dep.found()
  subdir_done()
endif

modulation_test = executable(
  'modulation_test',
  files(
    '../lv2/measure.cpp',
    'follower_test.cpp',
    'lfo_test.cpp',
    'playing_test.cpp',
    'reading.cpp',
    'sound_test.cpp',
  ),
  dependencies: [gtest_dep, lv2_host_dep],
)
foreach name, how : {
  'modulation': {'args': '--gtest_filter=-*Long*', 'suite': 'lv2'},
  'long modulation': {'args': '--gtest_filter=*Long*', 'suite': ['lv2', 'slow']},
}
  test(name, modulation_test, protocol: 'gtest', timeout: 600, kwargs: how)
endforeach
