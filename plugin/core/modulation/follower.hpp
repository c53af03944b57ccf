// The envelope follower, which measures the level of a signal.
#pragma once

#include "core/kernels/modulation.hpp"

namespace maxflat {

/// A null channel is silent.
using ChannelPointers = std::span<const float* const>;

/// Some channels, from the frame `offset` on.
struct SourceBlock {
    ChannelPointers channels;
    std::size_t offset;
};

/// The level of a signal: its peak over the last 20 ms, which is steady for any tone from 50 Hz up,
/// through a one-pole smoother. Runs on the audio thread.
class Follower {
public:
    /// From 0.
    void restart(double rate_hz) noexcept;
    void set_times(double attack_ms, double release_ms, double rate_hz) noexcept;

    /// Writes the level after each sample.
    void detect(const Kernels& kernels, const SourceBlock& source, Signal& levels,
                std::size_t frames) noexcept;
    /// The same, towards a level that is given, for the frames from `first`.
    void approach(const Kernel& kernel, double target, Signal& levels, std::size_t first,
                  std::size_t frames) noexcept;

    [[nodiscard]] double level() const noexcept { return level_; }
    void set_level(double level) noexcept { level_ = level; }

private:
    /// The window moves on in steps, each this part of its length.
    static constexpr std::size_t steps = 16;

    void detect_samples(const SourceBlock& source, double* levels, std::size_t frames) noexcept;
    void finish_step() noexcept;

    Signal scratch_;
    std::array<float, steps> past_peaks_{};
    std::size_t oldest_ = 0;
    std::size_t step_frames_ = 1;
    std::size_t frames_left_ = 1;
    float step_peak_ = 0;
    /// Of the past steps and this one.
    float peak_ = 0;
    double level_ = 0;
    double attack_decay_ = 0;
    double release_decay_ = 0;
};

} // namespace maxflat
