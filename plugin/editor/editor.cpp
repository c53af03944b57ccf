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

Editor::Editor(Host& host, std::size_t channels, double rate_hz)
    : model_(channels, is_valid_rate(rate_hz) ? rate_hz : 48000),
      gestures_(model_, host,
                [this] {
                    analyser_->reset_peak();
                    peak_was_reset_ = true;
                }),
      analyser_(scene().rate_hz) {}

void Editor::resize(int width, int height, double scale) {
    // Toolkits pass through sizes of one pixel while they lay a window out.
    constexpr int least_pixels = 64;
    width_ = std::max(width, least_pixels);
    height_ = std::max(height, least_pixels);
    Scene& scene = model_.scene;
    scene.scale = std::min({scale, width_ / minimum_size.width, height_ / minimum_size.height});
    scene.layout = Layout({width_ / scene.scale, height_ / scene.scale}, scene.layout.channels);
    scene.open_menu.reset();
    picture_.reset();
}

void Editor::set_control(ControlId id, float value) {
    if (!gestures_.holds(id)) {
        model_.scene.settings.set(id, value);
    }
}

void Editor::set_rate(double rate_hz) {
    if (is_valid_rate(rate_hz) && rate_hz != scene().rate_hz) {
        analyser_.emplace(rate_hz);
        model_.scene.rate_hz = rate_hz;
    }
}

void Editor::handle(Input input) {
    input.at = {input.at.x / scene().scale, input.at.y / scene().scale};
    gestures_.handle(input);
}

Rows Editor::draw(double elapsed_seconds) {
    if (!picture_) {
        picture_.emplace(width_, height_, scene());
    }
    const Placement shown =
        scene().layout.channels == 2 ? scene().settings.placement() : Placement::both;
    const bool moved = analyser_->update(elapsed_seconds, shown);
    return picture_->update(model_, *analyser_, std::exchange(peak_was_reset_, false) || moved);
}

} // namespace maxflat::editor
