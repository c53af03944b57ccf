if is_disabler(maxflat_exe) or not has_editor
  subdir_done()
endif

# The whole path, since a desktop's PATH may lack ~/.local/bin. It is quoted only where it must be,
# since RaySession does not find a quoted one.
program_path = get_option('prefix') / get_option('bindir') / 'maxflat'
needs_quotes = false
foreach reserved : [' ', '\'', '<', '>', '~', '|', '&', ';', '*', '?', '#', '(', ')']
  needs_quotes = needs_quotes or program_path.contains(reserved)
endforeach

configure_file(
  input: 'maxflat.desktop.in',
  output: 'maxflat.desktop',
  configuration: {'PROGRAM': needs_quotes ? '"@0@"'.format(program_path) : program_path},
  install_dir: get_option('datadir') / 'applications',
)
install_data('maxflat.svg', install_dir: get_option('datadir') / 'icons/hicolor/scalable/apps')
