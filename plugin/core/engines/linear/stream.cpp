#include "core/engines/linear/stream.hpp"

namespace maxflat::linear {

template <FilterKind Kind>
Stream<Kind>::Stream(const Kernel& kernel, double rate_hz, std::size_t channels,
                     const Settings& settings)
    : rate_hz_(rate_hz), layout_(Kind, channels), settings_(settings),
      partition_(resolutions.back(), rate_hz), wanted_(settings.resolution(), rate_hz),
      tables_(Taps::largest_size(rate_hz)), history_(channels, partition_.history_frames()),
      timeline_(rate_hz, channels), designs_(kernel, tables_, rate_hz, partition_),
      convolver_(kernel, tables_, history_, layout_, partition_), fade_(rate_hz) {}

template <FilterKind Kind>
void Stream<Kind>::set(const Settings& settings, ControlSet changed) noexcept {
    settings_.copy(settings, changed);
    if (changed.has(ControlId::resolution)) {
        wanted_ = Partition(settings.resolution(), rate_hz_);
    }
    if (!is_starting_) {
        timeline_.set(settings, changed);
    }
}

template <FilterKind Kind>
void Stream<Kind>::start_partition() noexcept {
    partition_ = wanted_;
    phase_ = 0;
    timeline_.start(partition_);
    designs_.start(partition_, timeline_.due());
    convolver_.start(partition_);
    band_targets_ = timeline_.due().band_targets;
}

/// Fades out, starts on the new partition in silence, and fades in when that has sound.
template <FilterKind Kind>
void Stream<Kind>::change_resolution() noexcept {
    using enum LatencyFade::Stage;
    const bool is_outdated = partition_.latency != wanted_.latency;
    if (fade_.stage() == open && is_outdated) {
        fade_.begin(closing);
    } else if (fade_.stage() == closed && is_outdated) {
        start_partition();
    } else if (fade_.stage() == closed && convolver_.is_ready()) {
        fade_.begin(opening);
    }
}

template <FilterKind Kind>
std::size_t Stream<Kind>::plan(std::size_t frames) noexcept {
    if (std::exchange(is_starting_, false)) {
        history_.clear();
        timeline_.restart(settings_);
        fade_.begin(LatencyFade::Stage::open);
        start_partition();
    }
    change_resolution();
    const std::size_t half = partition_.block / 2;
    frames = std::min(frames, (phase_ < half ? half : 2 * half) - phase_);
    return fade_.is_fading() ? std::min(frames, fade_.frames_left()) : frames;
}

template <FilterKind Kind>
void Stream<Kind>::run(const float* const* inputs, std::size_t input_offset, float* const* outputs,
                       std::size_t output_offset, std::size_t frames) noexcept {
    const std::size_t half = partition_.block / 2;
    history_.record(inputs, input_offset, frames);
    for (std::size_t i = 0; i < layout_.outputs(); ++i) {
        convolver_.read(i, phase_ < half ? phase_ + half : phase_ - half,
                        outputs[i] + output_offset, frames);
    }
    if (fade_.is_fading()) {
        fade_.apply({outputs, layout_.outputs()}, output_offset, frames);
    }

    phase_ += frames;
    timeline_.advance(frames);
    convolver_.work(phase_);
    designs_.work(phase_);
    if (phase_ == half) {
        convolver_.publish();
        if (convolver_.is_ready()) { // the knot at the end of that block
            band_targets_ = designs_.spline()[2].band_targets;
        }
    } else if (phase_ == partition_.block) {
        phase_ = 0;
        timeline_.take_knot();
        designs_.next_block(timeline_.due());
        convolver_.next_block(designs_.spline());
    }
}

template class Stream<FilterKind::linear_phase>;
template class Stream<FilterKind::linear_crossover>;

} // namespace maxflat::linear
