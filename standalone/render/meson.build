render_deps = [
  system_dep,
  dependency('sndfile', version: '>= 1.1', required: wanted, disabler: true),
  dependency('taglib', required: wanted, disabler: true, include_type: 'system'),
]
render_lib = static_library(
  'maxflat-render',
  files(
    'byte_file.cpp',
    'chunks.cpp',
    'draft.cpp',
    'formats.cpp',
    'interrupts.cpp',
    'job.cpp',
    'metadata.cpp',
    'progress.cpp',
    'quantiser.cpp',
    'reader.cpp',
    'render.cpp',
    'sound_file.cpp',
    'speakers.cpp',
    'tags.cpp',
    'wave.cpp',
    'wholeness.cpp',
    'wide_filter.cpp',
    'writer.cpp',
  ),
  dependencies: render_deps,
  override_options: 'optimization=2',
)
render_dep = declare_dependency(link_with: render_lib, dependencies: render_deps)

render_man_page = meson.current_source_dir() / 'maxflat-render.1'
install_man(render_man_page)
