#pragma once

#include "editor/model/gestures.hpp"
#include "editor/paint/picture.hpp"

namespace maxflat::editor {

/// The whole editor but for the window: input and audio go in, pixels and writes come out.
/// One thread only.
class Editor {
public:
    Editor(Host& host, const Outfit& outfit, double rate_hz);

    /// In pixels. Under the minimum size for this scale, everything shrinks to fit.
    void resize(int width, int height, double scale);

    /// A value from the host. It is never written back, and a drag in progress outranks it.
    void set_control(ControlId id, float value) { link_.take_from_host(id, value); }

    /// What the filter itself says that its controls are; see HostLink.
    void set_heard(const Settings& heard) { link_.take_heard(heard); }

    /// Must be finite. Shown until the next, or until the filter seems to have stopped.
    void set_activity(const Activity& activity);

    /// A preset that was loaded by other means, for the menu to show and to step from.
    void set_preset(const std::string& name, const Settings& settings);

    /// A rate that the filter would refuse is ignored.
    void set_rate(double rate_hz);

    void add_audio(const AudioBlock& block) { analyser_->add(block); }
    void add_peak(std::size_t channel, float peak) { analyser_->add_peak(channel, peak); }

    /// `input.at` is in pixels.
    void handle(Input input);

    /// Brings the picture up to date, and returns the rows that have changed.
    Rows draw(double elapsed_seconds);

    /// Valid from draw() until the next resize() or input.
    [[nodiscard]] Image image() const { return picture_->image(); }

    [[nodiscard]] const Scene& scene() const { return model_.scene; }
    [[nodiscard]] bool wants_keyboard() const { return scene().entry.has_value(); }

private:
    void arrange();
    void pass(double seconds);

    Model model_;
    HostLink link_;
    Gestures gestures_;
    std::optional<Analyser> analyser_;
    std::optional<Picture> picture_;
    int width_ = static_cast<int>(default_size.width);
    int height_ = static_cast<int>(default_size.height);
    double seconds_since_activity_ = 0;
    bool peak_was_reset_ = false;
};

} // namespace maxflat::editor
