#include "core/linear/stream.hpp"

namespace maxflat::linear {

Stream::Stream(const Kernel& kernel, double rate_hz, std::size_t channels, const Settings& settings)
    : rate_hz_(rate_hz), channels_(channels), settings_(settings),
      layout_(resolutions.back(), rate_hz), wanted_(settings.resolution(), rate_hz),
      grid_(Taps::largest_size(rate_hz)), history_(channels, 2 * layout_.latency),
      timeline_(rate_hz, channels), designs_(kernel, grid_, rate_hz, layout_),
      convolver_(kernel, grid_, history_, channels, layout_), dip_(rate_hz) {}

void Stream::set(const Settings& settings) noexcept {
    if (settings[ControlId::resolution] != settings_[ControlId::resolution]) {
        wanted_ = Layout(settings.resolution(), rate_hz_);
    }
    settings_ = settings;
    if (!is_starting_) {
        timeline_.set(settings);
    }
}

void Stream::start_layout() noexcept {
    layout_ = wanted_;
    phase_ = 0;
    timeline_.start(layout_);
    designs_.start(layout_, timeline_.due());
    convolver_.start(layout_);
}

void Stream::follow_resolution() noexcept {
    const bool is_outdated = layout_.latency != wanted_.latency;
    if (dip_.stage() == Dip::Stage::open && is_outdated) {
        dip_.begin(Dip::Stage::closing);
    } else if (dip_.stage() == Dip::Stage::closed && is_outdated) {
        start_layout();
    } else if (dip_.stage() == Dip::Stage::closed && convolver_.is_ready()) {
        dip_.begin(Dip::Stage::opening);
    }
}

void Stream::process(const float* const* inputs, float* const* outputs,
                     std::size_t frames) noexcept {
    if (std::exchange(is_starting_, false)) {
        history_.clear();
        timeline_.snap(settings_);
        dip_.begin(Dip::Stage::open);
        start_layout();
    }
    for (std::size_t offset = 0; offset < frames;) {
        follow_resolution();
        const std::size_t half = layout_.block / 2;
        std::size_t length = std::min(frames - offset, (phase_ < half ? half : 2 * half) - phase_);
        if (dip_.is_fading()) {
            length = std::min(length, dip_.frames_left());
        }
        run_piece(inputs, outputs, offset, length);
        offset += length;
    }
}

void Stream::run_piece(const float* const* inputs, float* const* outputs, std::size_t offset,
                       std::size_t frames) noexcept {
    const std::size_t half = layout_.block / 2;
    history_.add(inputs, offset, frames);
    for (std::size_t i = 0; i < channels_; ++i) {
        convolver_.read(i, phase_ < half ? phase_ + half : phase_ - half, outputs[i] + offset,
                        frames);
    }
    if (dip_.is_fading()) {
        dip_.apply(outputs, channels_, offset, frames);
    }

    phase_ += frames;
    timeline_.advance(frames);
    convolver_.work(phase_);
    designs_.work(phase_);
    if (phase_ == half) {
        convolver_.publish();
    } else if (phase_ == layout_.block) {
        phase_ = 0;
        timeline_.take_knot();
        designs_.turn(timeline_.due());
        convolver_.turn(designs_.spline());
    }
}

} // namespace maxflat::linear
