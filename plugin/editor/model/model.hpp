#pragma once

#include "core/modulation/activity.hpp"
#include "editor/model/graph.hpp"
#include "editor/model/scene.hpp"

#include <memory>

namespace maxflat::editor {

/// A faster LFO would strobe against the frames, so neither the curve nor the dot follows it.
inline constexpr double fastest_shown_lfo_hz = 10;

/// A scene and its graphs, which are worked out only when they are wanted and out of date.
class Model {
public:
    Model(const Outfit& outfit, double rate_hz)
        : scene{outfit, Layout(default_size, outfit), rate_hz} {}

    /// For the settings as they are, with the cutoff at `frequency`.
    [[nodiscard]] const Graph& graph();

    /// With the cutoff where modulation has taken it in the left or the right channel.
    [[nodiscard]] const Graph& heard_graph(std::size_t channel);

    [[nodiscard]] Point handle();

    /// Takes the open menu, the handle and the notices into account.
    [[nodiscard]] Widget widget_at(Point point);

    void fold_or_unfold() { wants_modulation_ = !scene.layout.panes.modulation; }

    /// Opens and folds the panes. The modulation panel opens by itself when a depth leaves 0.
    void arrange(Size size);

    /// Brings the scene's motion into line with `activity`.
    void follow_activity();

    Scene scene;
    std::optional<Activity> activity; ///< None while the filter is not running.

private:
    [[nodiscard]] Graph::Source source() const;

    std::unique_ptr<const Graph> graph_;
    std::array<std::unique_ptr<const Graph>, 2> heard_graphs_;
    bool wants_modulation_ = false;
    bool was_modulated_ = false;
};

} // namespace maxflat::editor
