project(
  'maxflat',
  'cpp',
  version: '6.0',
  license: 'ISC',
  meson_version: '>= 1.0',
  # Without b_ndebug, Meson 1.4 and later put the library's bounds checks into the audio path.
  default_options: ['cpp_std=c++20', 'buildtype=release', 'b_ndebug=if-release', 'warning_level=3'],
)

cpp = meson.get_compiler('cpp')
add_project_arguments(
  cpp.get_supported_arguments('-Wshadow', '-Wnon-virtual-dtor', '-Wold-style-cast'),
  '-DMAXFLAT_VERSION="@0@"'.format(meson.project_version()),
  language: 'cpp',
)
# Bound at load, so that the audio thread never enters the dynamic linker.
add_project_link_arguments('-Wl,-z,now', '-Wl,-z,relro', language: 'cpp')

lv2_dep = dependency('lv2', version: '>= 1.18', required: get_option('lv2'))
bundle_install_dir = get_option('lv2dir') / 'maxflat.lv2'
bundle_files = []

subdir('plugin/core')
subdir('plugin/text')
subdir('plugin/catalogue')
subdir('plugin/editor')
subdir('plugin/lv2')
subdir('ttl')

# With LV2_PATH set to this folder, any host runs the plugin uninstalled.
built_lv2_path = meson.current_build_dir() / 'lv2'
if lv2_dep.found()
  bundle = custom_target(
    input: bundle_files,
    output: 'lv2',
    command: [find_program('ttl/assemble-bundle'), '@OUTPUT@', '@INPUT@'],
    build_by_default: true,
  )
endif

subdir('standalone')
subdir('packaging')
subdir('tests')
