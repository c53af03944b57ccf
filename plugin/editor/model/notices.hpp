// The warnings that appear in the graph, some with a button that fixes the cause.
#pragma once

#include "editor/model/graph.hpp"
#include "editor/model/scene.hpp"

namespace maxflat::editor {

/// A line in the plot, for when the filter does not do what one would think.
struct Notice {
    Rect box;
    std::string text;
    Widget fix; ///< The button, with the control that it changes. Kind::nothing if there is none.
    std::string fix_label;
};

[[nodiscard]] std::vector<Notice> notices(const Scene& scene, const Graph& graph);

/// The value that a notice's button gives its control. May design several filters.
[[nodiscard]] float value_that_fixes(const Scene& scene, ControlId id);

} // namespace maxflat::editor
