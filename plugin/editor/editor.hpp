#pragma once

#include "editor/model/gestures.hpp"
#include "editor/paint/picture.hpp"

namespace maxflat::editor {

/// The whole editor but for the window: input and audio go in, pixels and writes come out.
/// One thread only.
class Editor {
public:
    Editor(Host& host, std::size_t channels, double rate_hz);

    /// In pixels. Under the minimum size for this scale, everything shrinks to fit.
    void resize(int width, int height, double scale);

    /// A value from the host. It is never written back, and a drag in progress outranks it.
    void set_control(ControlId id, float value);

    /// A rate that the filter would refuse is ignored.
    void set_rate(double rate_hz);

    void add_audio(const AudioBlock& block) { analyser_->add(block); }

    /// `input.at` is in pixels.
    void handle(Input input);

    /// Brings the picture up to date, and returns the rows that have changed.
    Rows draw(double elapsed_seconds);

    /// Valid from draw() until the next resize().
    [[nodiscard]] Image image() const { return picture_->image(); }

    [[nodiscard]] const Scene& scene() const { return model_.scene; }
    [[nodiscard]] bool wants_keyboard() const { return scene().entry.has_value(); }

private:
    Model model_;
    Gestures gestures_;
    std::optional<Analyser> analyser_;
    std::optional<Picture> picture_;
    int width_ = static_cast<int>(default_size.width);
    int height_ = static_cast<int>(default_size.height);
    bool peak_was_reset_ = false;
};

} // namespace maxflat::editor
