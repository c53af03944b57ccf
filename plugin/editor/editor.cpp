#include "editor/editor.hpp"

#include "core/filter.hpp"

#include <algorithm>
#include <utility>

namespace maxflat::editor {
namespace {

bool is_valid_rate(double rate_hz) {
    return rate_hz >= min_rate_hz && rate_hz <= max_rate_hz;
}

} // namespace

Editor::Editor(Host& host, const EditorSetup& setup, double rate_hz)
    : model_(setup, is_valid_rate(rate_hz) ? rate_hz : 48000), link_(host, model_.scene.settings),
      gestures_(model_, link_,
                [this] {
                    analyser_->reset_peak();
                    std::ranges::for_each(model_.band_meters, &Meter::reset_highest);
                    peak_was_reset_ = true;
                }),
      analyser_(std::in_place, scene().rate_hz, setup.channels) {}

void Editor::resize(int width, int height, double scale) {
    // Toolkits pass through sizes of one pixel while they lay a window out.
    constexpr int least_pixels = 64;
    width_ = std::max(width, least_pixels);
    height_ = std::max(height, least_pixels);
    Scene& scene = model_.scene;
    scene.scale = std::min({scale, width_ / minimum_size.width, height_ / minimum_size.height});
    model_.update_layout({width_ / scene.scale, height_ / scene.scale});
    painter_.reset();
}

void Editor::set_activity(const Activity& activity) {
    model_.activity = activity;
    for (std::size_t band = 0; band < max_bands; ++band) {
        const auto peak = static_cast<float>(activity.band_peaks[band]);
        model_.band_meters[band].add(0, {&peak, 1});
    }
    seconds_since_activity_ = 0;
}

void Editor::set_preset(const std::string& name, const Settings& settings) {
    PresetChoice& choice = model_.scene.preset;
    choice.name = choice.last_tried = name;
    choice.settings = settings;
}

void Editor::set_rate(double rate_hz) {
    if (is_valid_rate(rate_hz) && rate_hz != scene().rate_hz) {
        analyser_.emplace(rate_hz, scene().setup.channels);
        model_.scene.rate_hz = rate_hz;
    }
}

void Editor::handle(Input input) {
    input.at = {input.at.x / scene().scale, input.at.y / scene().scale};
    gestures_.handle(input);
    update_layout();
}

void Editor::update_layout() {
    if (!gestures_.is_busy()) {
        const Panes before = scene().layout.panes;
        model_.update_layout({scene().layout.window.width, scene().layout.window.height});
        if (scene().layout.panes != before) {
            gestures_.update_hover();
            painter_.reset();
        }
    }
}

void Editor::advance(double seconds) {
    link_.advance(seconds);
    if (seconds_since_activity_ > longest_gap_seconds) {
        model_.activity.reset();
    }
    seconds_since_activity_ += seconds;
    model_.advance(seconds);
}

PixelRows Editor::draw(double elapsed_seconds) {
    advance(elapsed_seconds);
    update_layout();
    if (!painter_) {
        painter_.emplace(width_, height_, scene());
    }
    const Placement shown =
        scene().setup.has(ControlId::placement) ? scene().settings.placement() : Placement::both;
    if (is_linear(scene().setup.kind)) {
        analyser_->set_latency(scene().settings.resolution().latency_frames(scene().rate_hz));
    }
    const bool moved = analyser_->update(elapsed_seconds, shown);
    return painter_->update(model_, *analyser_, std::exchange(peak_was_reset_, false) || moved);
}

} // namespace maxflat::editor
