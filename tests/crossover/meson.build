if not lv2_dep.found()
  subdir_done()
endif

crossover_test = executable(
  'crossover_test',
  files(
    '../lv2/measure.cpp',
    'automation_test.cpp',
    'behaviour_test.cpp',
    'response_test.cpp',
    'rig.cpp',
    'switch_test.cpp',
  ),
  dependencies: [gtest_dep, lv2_host_dep],
)
foreach name, how : {
  'crossover': {'args': '--gtest_filter=-*Long*', 'suite': 'lv2'},
  'long crossover': {'args': '--gtest_filter=*Long*', 'suite': ['lv2', 'slow']},
}
  test(name, crossover_test, protocol: 'gtest', timeout: 600, kwargs: how)
endforeach
