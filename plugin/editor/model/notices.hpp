#pragma once

#include "editor/model/graph.hpp"
#include "editor/model/scene.hpp"

namespace maxflat::editor {

/// A line in the plot, for when the filter does not do what one would think.
struct Notice {
    Rect box;
    std::string text;
    Widget remedy; ///< Names the control that puts it right. Of no kind if there is none.
    std::string remedy_label;
};

[[nodiscard]] std::vector<Notice> notices(const Scene& scene, const Graph& graph);

/// The value that a remedy gives its control. May design several filters.
[[nodiscard]] float remedy_value(const Scene& scene, ControlId id);

} // namespace maxflat::editor
