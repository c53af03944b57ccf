// The editor's state as plain data: control values, layout, pointer, open menu and typed text.
#pragma once

#include "core/controls/settings.hpp"
#include "editor/model/layout.hpp"
#include "editor/model/text_entry.hpp"

namespace maxflat::editor {

/// How far modulation has moved the cutoff, as the graph shows it.
struct CutoffShift {
    double octaves = 0;
    double right_octaves = 0;
    double key_octaves = 0; ///< The middle of the sweep.

    bool operator==(const CutoffShift&) const = default;
};

struct PresetChoice {
    std::vector<std::string> names; ///< As they were when the menu was last used.
    std::string name;               ///< The last that was loaded or saved; empty before that.
    Settings settings;              ///< What it holds.
    std::string last_tried; ///< Steps go on from here, so that a broken preset does not stop them.

    bool operator==(const PresetChoice&) const = default;
};

/// Everything that decides the picture, apart from the audio and the modulation panel's two
/// displays. Equal scenes look the same.
struct Scene {
    EditorSetup setup;
    Layout layout;
    double rate_hz;
    double scale = 1; ///< Pixels for each point.
    Settings settings{};
    CutoffShift cutoff_shift{};
    bool envelope_lacks_source = false; ///< It follows a silent side-chain, or has had no note.
    PresetChoice preset{};
    std::optional<Overlay> chosen_overlay{};
    Widget hovered{}; ///< Under the pointer, or being dragged.
    bool dragging_handle = false;
    std::size_t last_handle = 0; ///< The one that the pointer was last at, for the read-out.
    std::optional<double> pointer_position{}; ///< Along the frequency axis, from 0 to 1.
    std::optional<Widget> open_menu{};
    std::size_t menu_page = 0;
    std::optional<TextEntry> entry{};
    std::string error{};
    std::string status{}; ///< Takes the hint's place until the pointer reaches another widget.

    /// Until the user chooses, an all-pass that turns the phase shows it: its magnitude is flat.
    [[nodiscard]] Overlay overlay() const {
        const bool turns = settings.type() == Type::allpass && !is_linear(setup.kind);
        return chosen_overlay.value_or(turns ? Overlay::phase : Overlay::none);
    }

    bool operator==(const Scene&) const = default;
};

} // namespace maxflat::editor
