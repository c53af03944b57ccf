core_sources += files(
  'convolver.cpp',
  'curve.cpp',
  'designs.cpp',
  'dip.cpp',
  'engine.cpp',
  'grid.cpp',
  'ideal.cpp',
  'kernels/dispatch.cpp',
  'stream.cpp',
  'taps.cpp',
  'timeline.cpp',
)
vector_sources += files('kernels/vector.cpp')
