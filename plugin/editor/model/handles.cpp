#include "editor/model/handles.hpp"

#include "core/controls/bands.hpp"
#include "core/controls/relevance.hpp"

namespace maxflat::editor {
namespace {

std::optional<VerticalDrag> vertical_drag_of(const Settings& settings) {
    if (is_relevant(ControlId::gain, settings)) {
        // Except on a band shelf's plateau, the handle sits at half the gain.
        return VerticalDrag{ControlId::gain, settings.type() == Type::bandshelf ? 1.0 : 2.0};
    }
    if (is_relevant(ControlId::resonance, settings)) {
        return VerticalDrag{ControlId::resonance, 1};
    }
    return std::nullopt;
}

} // namespace

HandleControls handle_controls(FilterKind kind, const Settings& settings, std::size_t handle) {
    if (is_crossover(kind)) {
        return {split_controls.at(handle).frequency, split_controls.at(handle).order};
    }
    return {ControlId::frequency,
            is_relevant(ControlId::width, settings) ? ControlId::width : ControlId::order,
            vertical_drag_of(settings)};
}

} // namespace maxflat::editor
