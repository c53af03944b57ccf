#pragma once

#include "editor/model/look.hpp"
#include "editor/paint/frame.hpp"
#include "editor/paint/graph_view.hpp"
#include "editor/paint/popup.hpp"

#include <functional>

namespace maxflat::editor {

/// Pixel rows, from `first` up to `end`.
struct Rows {
    int first = 0;
    int end = 0;

    [[nodiscard]] bool empty() const { return first >= end; }
};

/// The window's pixels in one layout. Paints again only the parts that have changed.
class Picture {
public:
    Picture(int width, int height, const Scene& scene);

    /// Returns the rows that it painted.
    Rows update(Model& model, const Analyser& analyser, bool audio_moved);

    [[nodiscard]] Image image() const { return canvas_.image(); }

private:
    void update_widget(Look& painted, const Look& look);
    void update_text(const Scene& scene, const Graph& graph);
    void repaint(Rect box, Colour ground, const std::function<void()>& paint);
    void uncover();
    void mark(Rect box);

    Canvas canvas_;
    GraphView graph_view_;
    Popup popup_;
    Rows painted_;
    std::optional<Scene> scene_;
    std::vector<Look> looks_;
    Readout readout_;
    HintLine hint_;
};

} // namespace maxflat::editor
