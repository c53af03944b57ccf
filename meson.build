project(
  'maxflat',
  'cpp',
  version: '2.0',
  license: 'ISC',
  meson_version: '>= 1.0',
  default_options: ['cpp_std=c++20', 'buildtype=release', 'warning_level=3'],
)

cpp = meson.get_compiler('cpp')
add_project_arguments(
  cpp.get_supported_arguments('-Wshadow', '-Wnon-virtual-dtor', '-Wold-style-cast'),
  '-DMAXFLAT_VERSION="@0@"'.format(meson.project_version()),
  language: 'cpp',
)

subdir('plugin/core')
subdir('plugin/editor')
subdir('plugin/lv2')
subdir('ttl')
subdir('standalone')
subdir('packaging')
subdir('tests')
