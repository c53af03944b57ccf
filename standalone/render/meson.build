render_dep = disabler()
render_deps = [system_dep]
foreach name, version : {
  'libavcodec': '>= 59.37',
  'libavformat': '>= 59.27',
  'libavutil': '>= 57.28',
  'libswresample': '>= 4.7',
  'ogg': [],
  'sndfile': '>= 1.1',
  'taglib': '>= 1.12',
  'vorbis': [],
  'vorbisenc': [],
}
  render_deps += dependency(name, version: version, required: get_option('renderer'), include_type: 'system')
  if not render_deps[-1].found()
    subdir_done()
  endif
endforeach

render_lib = static_library(
  'maxflat-rendering',
  files(
    'byte_file.cpp',
    'chunks.cpp',
    'ffmpeg_decoder.cpp',
    'ffmpeg_encoder.cpp',
    'formats.cpp',
    'interrupts.cpp',
    'job.cpp',
    'metadata.cpp',
    'pcm_header.cpp',
    'progress.cpp',
    'quantiser.cpp',
    'reader.cpp',
    'sndfile_codec.cpp',
    'structure.cpp',
    'tags.cpp',
    'vorbis_encoder.cpp',
    'wide_filter.cpp',
    'writer.cpp',
  ),
  dependencies: render_deps,
  override_options: 'optimization=2',
)
render_dep = declare_dependency(link_with: render_lib, dependencies: render_deps)

render_man_page = meson.current_source_dir() / 'maxflat-render.1'
install_man(render_man_page)
