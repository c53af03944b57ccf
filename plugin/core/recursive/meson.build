core_sources += files(
  'engine.cpp',
  'glides.cpp',
  'sections.cpp',
  'untangle.cpp',
  'voice.cpp',
)
