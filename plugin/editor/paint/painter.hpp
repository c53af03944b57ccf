// Keeps the image of the whole window up to date, painting only the parts that have changed.
#pragma once

#include "editor/model/widget_state.hpp"
#include "editor/paint/background.hpp"
#include "editor/paint/graph_view.hpp"
#include "editor/paint/popup.hpp"

#include <functional>

namespace maxflat::editor {

/// Pixel rows, from `first` up to `end`.
struct PixelRows {
    int first = 0;
    int end = 0;

    [[nodiscard]] bool empty() const { return first >= end; }
};

/// The window's pixels in one layout. Paints again only the parts that have changed.
class Painter {
public:
    Painter(int width, int height, const Scene& scene);

    /// Returns the rows that it painted.
    PixelRows update(Model& model, const Analyser& analyser, bool audio_moved);

    [[nodiscard]] Image image() const { return canvas_.image(); }

private:
    void update_widget(WidgetState& painted, const WidgetState& state);
    void update_text(const Scene& scene, const Graph& graph);
    void repaint(Rect box, Colour background, const std::function<void()>& paint);
    void hide_popup();
    void mark_painted(Rect box);

    Canvas canvas_;
    GraphView graph_view_;
    Popup popup_;
    PixelRows painted_;
    std::optional<Scene> scene_;
    std::vector<WidgetState> widget_states_;
    Readout readout_;
    HintLine hint_;
};

} // namespace maxflat::editor
