core_sources += files('blend.cpp', 'design.cpp')
