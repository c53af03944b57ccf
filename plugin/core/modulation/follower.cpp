#include "core/modulation/follower.hpp"

#include <algorithm>
#include <cmath>

namespace maxflat {
namespace {

constexpr double window_seconds = 0.02;

/// A level this near its target is there, long before the difference could be subnormal.
constexpr double arrived = 1e-20;

float peak_of(const ModulationKernel& kernel, const SourceBlock& source,
              std::size_t frames) noexcept {
    float peak = 0;
    for (const float* channel : source.channels) {
        if (channel != nullptr) {
            peak = std::max(peak, kernel.peak(channel + source.offset, frames));
        }
    }
    return peak;
}

} // namespace

void Follower::restart(double rate_hz) noexcept {
    past_peaks_ = {};
    frames_left_ = step_frames_ =
        static_cast<std::size_t>(std::ceil(window_seconds * rate_hz / steps));
    step_peak_ = peak_ = 0;
    level_ = 0;
}

void Follower::set_times(double attack_ms, double release_ms, double rate_hz) noexcept {
    attack_decay_ = std::pow(0.1, 1000 / (attack_ms * rate_hz));
    release_decay_ = std::pow(0.1, 1000 / (release_ms * rate_hz));
}

void Follower::approach(const Kernel& kernel, double target, Signal& levels, std::size_t first,
                        std::size_t frames) noexcept {
    if (frames == 0) {
        return;
    }
    const double distance = std::abs(level_ - target) > arrived ? level_ - target : 0;
    Signal& traced = first == 0 ? levels : scratch_;
    kernel.fill_glide({GlidePath::Law::linear, target, distance, 0, 0,
                       distance < 0 ? attack_decay_ : release_decay_},
                      traced, frames);
    level_ = traced[frames - 1];
    if (first != 0) {
        std::copy_n(traced.data(), frames, &levels[first]);
    }
}

void Follower::detect_samples(const SourceBlock& source, double* levels,
                              std::size_t frames) noexcept {
    float peak = peak_;
    double level = level_;
    for (std::size_t i = 0; i < frames; ++i) {
        for (const float* channel : source.channels) {
            const float size = channel != nullptr ? std::abs(channel[source.offset + i]) : 0;
            peak = size > peak && size <= max_input ? size : peak;
        }
        const double decay = level < peak ? attack_decay_ : release_decay_;
        level = level * decay + peak * (1 - decay);
        levels[i] = level;
    }
    peak_ = peak;
    level_ = level;
}

void Follower::finish_step() noexcept {
    const bool loses_peak = past_peaks_[oldest_] == peak_;
    past_peaks_[oldest_] = step_peak_;
    oldest_ = (oldest_ + 1) % steps;
    if (loses_peak) {
        peak_ = *std::max_element(past_peaks_.begin(), past_peaks_.end());
    }
    step_peak_ = 0;
    frames_left_ = step_frames_;
}

/// The peak seldom changes, and for as long as it stands the smoother has a closed form.
void Follower::detect(const Kernels& kernels, const SourceBlock& source, Signal& levels,
                      std::size_t frames) noexcept {
    std::size_t written = 0;
    const auto write_until = [&](std::size_t end, float peak) {
        approach(*kernels.filter, peak, levels, written, end - written);
        written = end;
    };
    for (std::size_t done = 0; done < frames;) {
        const std::size_t length = std::min(frames - done, frames_left_);
        const SourceBlock part{source.channels, source.offset + done};
        step_peak_ = std::max(step_peak_, peak_of(*kernels.modulation, part, length));
        if (step_peak_ > peak_) {
            write_until(done, peak_);
            detect_samples(part, &levels[done], length);
            written += length;
        }
        done += length;
        frames_left_ -= length;
        if (frames_left_ == 0) {
            const float before = peak_;
            finish_step();
            if (peak_ != before) {
                write_until(done, before);
            }
        }
    }
    write_until(frames, peak_);
}

} // namespace maxflat
