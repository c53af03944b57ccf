# The part that needs no library, and that the plugin's inline display shares.
plot_lib = static_library(
  'maxflat-plot',
  files(
    'plot/axes.cpp',
    'plot/band_curves.cpp',
    'plot/impulse.cpp',
    'plot/plot.cpp',
    'plot/raster.cpp',
    'plot/sweep.cpp',
    'plot/traces.cpp',
  ),
  dependencies: core_dep,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
plot_dep = declare_dependency(link_with: plot_lib, dependencies: core_dep)

has_editor = true
editor_libraries = []
foreach name : ['cairo', 'kissfft-float', 'xcb', 'xcb-icccm', 'xcb-xrm', 'xkbcommon-x11']
  library = dependency(name, required: get_option('editor'), include_type: 'system')
  has_editor = has_editor and library.found()
  editor_libraries += library
endforeach
if not has_editor
  subdir_done()
endif

editor_lib = static_library(
  'maxflat-editor',
  files(
    'analyser/analyser.cpp',
    'analyser/band_bank.cpp',
    'analyser/meter.cpp',
    'analyser/spectrum.cpp',
    'editor.cpp',
    'model/band_strips.cpp',
    'model/bands.cpp',
    'model/cards.cpp',
    'model/gestures.cpp',
    'model/graph.cpp',
    'model/handles.cpp',
    'model/host_link.cpp',
    'model/layout.cpp',
    'model/menu.cpp',
    'model/model.cpp',
    'model/notices.cpp',
    'model/preset_actions.cpp',
    'model/steps.cpp',
    'model/text_entry.cpp',
    'model/utf8.cpp',
    'model/widget_state.cpp',
    'model/wording.cpp',
    'paint/background.cpp',
    'paint/buttons.cpp',
    'paint/canvas.cpp',
    'paint/crossover_plot.cpp',
    'paint/entry_box.cpp',
    'paint/graph_view.cpp',
    'paint/grid.cpp',
    'paint/icons.cpp',
    'paint/knob.cpp',
    'paint/modulation_displays.cpp',
    'paint/output_strip.cpp',
    'paint/painter.cpp',
    'paint/popup.cpp',
    'x11/connection.cpp',
    'x11/editor_window.cpp',
    'x11/keyboard_focus.cpp',
    'x11/keymap.cpp',
    'x11/native_window.cpp',
  ),
  dependencies: [plot_dep, text_dep, editor_libraries],
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
editor_dep = declare_dependency(
  link_with: editor_lib,
  dependencies: [plot_dep, text_dep, editor_libraries],
)
