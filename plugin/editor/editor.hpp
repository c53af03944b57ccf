// The editor without its window: it takes mouse and key input, audio and control values, and gives
// out pixels and changes of controls.
#pragma once

#include "editor/model/gestures.hpp"
#include "editor/paint/painter.hpp"

namespace maxflat::editor {

/// For one thread only.
class Editor {
public:
    Editor(Host& host, const EditorSetup& setup, double rate_hz);

    /// In pixels. Under the minimum size for this scale, everything shrinks to fit.
    void resize(int width, int height, double scale);

    /// A value from the host. It is never written back, and a drag in progress outranks it.
    void set_control(ControlId id, float value) { link_.take_from_host(id, value); }

    /// The control values that the running filter reports; see HostLink.
    void set_reported_settings(const Settings& reported) { link_.take_from_filter(reported); }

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
    PixelRows draw(double elapsed_seconds);

    /// Valid from draw() until the next resize() or input.
    [[nodiscard]] Image image() const { return painter_->image(); }

    [[nodiscard]] const Scene& scene() const { return model_.scene; }
    [[nodiscard]] bool wants_keyboard() const { return scene().entry.has_value(); }

private:
    void update_layout();
    void advance(double seconds);

    Model model_;
    HostLink link_;
    Gestures gestures_;
    std::optional<Analyser> analyser_;
    std::optional<Painter> painter_;
    int width_ = static_cast<int>(default_size.width);
    int height_ = static_cast<int>(default_size.height);
    double seconds_since_activity_ = 0;
    bool peak_was_reset_ = false;
};

} // namespace maxflat::editor
