// Which controls a handle in the graph changes. A filter has one handle, and a crossover has one
// for each split in use.
#pragma once

#include "core/controls/kind.hpp"
#include "core/controls/settings.hpp"

#include <optional>

namespace maxflat::editor {

/// What dragging a handle up and down changes, and by how many dB for each dB on the graph.
struct VerticalDrag {
    ControlId id;
    double ratio;
};

struct HandleControls {
    ControlId frequency; ///< Dragged sideways.
    ControlId wheel;
    std::optional<VerticalDrag> vertical{};
};

[[nodiscard]] HandleControls handle_controls(FilterKind kind, const Settings& settings,
                                             std::size_t handle);

} // namespace maxflat::editor
