// The editor's state, together with a cache of the response curves that follow from it.
#pragma once

#include "core/controls/activity.hpp"
#include "editor/analyser/meter.hpp"
#include "editor/model/graph.hpp"
#include "editor/model/scene.hpp"

#include <memory>

namespace maxflat::editor {

/// A faster LFO would flicker at the editor's frame rate, so it moves neither the curve nor the
/// dot.
inline constexpr double fastest_shown_lfo_hz = 10;

/// A scene and its graphs, which are worked out only when they are wanted and out of date.
class Model {
public:
    Model(const EditorSetup& setup, double rate_hz)
        : scene{setup, Layout(default_size, setup), rate_hz} {}

    /// For the settings as they are, with the cutoff at `frequency`.
    [[nodiscard]] const Graph& graph();

    /// With the cutoff where modulation has taken it in the left or the right channel.
    [[nodiscard]] const Graph& modulated_graph(std::size_t channel);

    [[nodiscard]] Point handle(std::size_t index = 0);

    /// Takes the open menu, the handles and the notices into account.
    [[nodiscard]] Widget widget_at(Point point);

    void toggle_modulation_panel() { wants_modulation_ = !scene.layout.panes.modulation; }

    /// Opens and closes the panes. The modulation panel opens by itself when a depth leaves 0.
    void update_layout(Size size);

    /// Once a frame: updates all that follows from `activity`.
    void advance(double seconds);

    Scene scene;
    std::optional<Activity> activity; ///< None while the filter is not running.
    std::vector<Meter> band_meters{max_bands, Meter(1)};

private:
    [[nodiscard]] Graph::Parameters graph_parameters() const;
    [[nodiscard]] int nearest_handle(Point point);
    void update_cutoff_shift();
    void watch_envelope_source(double seconds);

    std::unique_ptr<const Graph> graph_;
    std::array<std::unique_ptr<const Graph>, 2> modulated_graphs_;
    bool wants_modulation_ = false;
    bool was_modulated_ = false;
    bool has_had_a_note_ = false;
    double seconds_without_source_ = 0;
};

} // namespace maxflat::editor
