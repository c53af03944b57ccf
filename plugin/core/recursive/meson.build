core_sources += files(
  'catch_up.cpp',
  'engine.cpp',
  'history.cpp',
  'memory.cpp',
  'sections.cpp',
  'shape.cpp',
  'tuning.cpp',
  'untangle.cpp',
  'voice.cpp',
)
