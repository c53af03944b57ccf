if not lv2_dep.found() or is_disabler(maxflat_exe)
  subdir_done()
endif

foreach part : ['Preset', 'Session', 'Project']
  test(
    'stored-' + part.to_lower(),
    find_program('/usr/bin/python3', 'python3'),
    args: ['-B', files('stored_test.py'), part],
    env: {'LV2_PATH': built_lv2_path, 'MAXFLAT_PROGRAM': maxflat_exe.full_path()},
    depends: [bundle, maxflat_exe],
    suite: ['stored', 'hosts'],
    timeout: 400,
    kwargs: part == 'Session' ? runs_jackd : {},
  )
endforeach
