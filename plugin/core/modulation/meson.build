core_sources += files(
  'follower.cpp',
  'kernel.cpp',
  'keyboard.cpp',
  'lfo.cpp',
  'modulator.cpp',
  'transport.cpp',
)
vector_sources += files('vector_kernel.cpp')
