if is_disabler(maxflat_exe) or not has_editor
  subdir_done()
endif

# The whole path, since a desktop's PATH may lack ~/.local/bin.
configure_file(
  input: 'maxflat.desktop.in',
  output: 'maxflat.desktop',
  configuration: {'PROGRAM': get_option('prefix') / get_option('bindir') / 'maxflat'},
  install_dir: get_option('datadir') / 'applications',
)
install_data('maxflat.svg', install_dir: get_option('datadir') / 'icons/hicolor/scalable/apps')
