if not lv2_dep.found()
  subdir_done()
endif

switch_test = executable(
  'switch_test',
  files('../lv2/measure.cpp', 'switch_test.cpp', 'throw_test.cpp'),
  dependencies: [gtest_dep, lv2_host_dep],
)
foreach name, how : {
  'switches': {'args': '--gtest_filter=-*Search.*', 'suite': 'lv2'},
  'switch searches': {'args': '--gtest_filter=*Search.*', 'suite': ['lv2', 'slow']},
}
  test(name, switch_test, protocol: 'gtest', timeout: 600, kwargs: how)
endforeach
