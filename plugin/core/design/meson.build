core_sources += files(
  'blend.cpp',
  'design.cpp',
  'families/bessel.cpp',
  'families/butterworth.cpp',
  'families/chebyshev1.cpp',
  'families/chebyshev2.cpp',
  'families/elliptic.cpp',
  'families/linkwitz_riley.cpp',
  'families/prototype.cpp',
  'family.cpp',
  'match.cpp',
  'type.cpp',
)
