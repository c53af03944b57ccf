// Designs a filter again and again while a control such as `resonance` moves.
#pragma once

#include "core/engines/recursive/tuning.hpp"

namespace maxflat {

/// There is a design, called a knot, about three times a millisecond. Knots are timed by the sample
/// clock, not by the host's blocks. Runs on the audio thread.
class Redesigner {
public:
    /// Takes the switches. start() must follow.
    void choose(const Settings& switches) noexcept;
    void start(const ChannelControls& channel) noexcept;

    /// Readies the samples from `clock` on. Returns how many of `frames` may be run in one piece.
    std::size_t plan(const ChannelControls& channel, std::uint64_t clock,
                     std::size_t frames) noexcept {
        knots_to_rest_ = needs_new_knots(channel) ? Knots::kept : knots_to_rest_;
        is_interpolated_ = knots_to_rest_ > 0;
        if (!is_interpolated_) {
            return frames;
        }
        const std::size_t phase = clock & (knot_frames_ - 1);
        frames_to_knot_ = phase == 0 ? 0 : knot_frames_ - phase;
        return std::min(frames, max_new_knots * knot_frames_ - phase);
    }

    /// While it is_interpolated(), once the piece's length is agreed and its sweep is drawn:
    /// designs the piece's knots. Returns whether roots swap places among them.
    bool add_knots(const Kernel& kernel, const ChannelControls& channel, Signal& scratch,
                   std::size_t frames) noexcept;

    /// Over the piece, at a steady tuning.
    [[nodiscard]] Motion motion(double tuning) const noexcept {
        return {&knots_, is_interpolated_ ? knot_frames_ : 0, knot_frames_ - frames_to_knot_,
                nullptr, tuning};
    }

    [[nodiscard]] bool is_interpolated() const noexcept { return is_interpolated_; }
    [[nodiscard]] bool is_matched() const noexcept {
        return redesigned_for_.has(ControlId::frequency);
    }
    [[nodiscard]] ControlSet redesigned_for() const noexcept { return redesigned_for_; }
    [[nodiscard]] const Knots& knots() const noexcept { return knots_; }
    [[nodiscard]] Knots& knots() noexcept { return knots_; }

private:
    using Values = std::array<double, max_new_knots>;

    [[nodiscard]] bool needs_new_knots(const ChannelControls& channel) const noexcept {
        return channel.glides.moving().has_any(redesigned_for_) ||
               (is_matched() && channel.moves_cutoff());
    }
    void fill_values(const Kernel& kernel, const Glides& glides, ControlId id, Signal& scratch,
                     Values& values) noexcept;
    bool modulate(const ChannelControls& channel, std::span<double> cutoffs_hz) noexcept;
    bool limit_speed(std::span<double> cutoffs_hz, double centre_hz) noexcept;

    Knots knots_;
    KnotSpecs specs_{};
    ControlSet redesigned_for_;
    std::size_t knot_frames_ = 1;
    std::size_t frames_to_knot_ = 0;
    /// How many more knots it takes until all that are kept are the same.
    std::size_t knots_to_rest_ = 0;
    bool is_interpolated_ = false;
    /// With `match`: the newest knot's cutoff, and the sweep when it was designed.
    double cutoff_hz_ = 0;
    double octaves_ = 0;
    double max_cutoff_ratio_ = 1;
    Settings switches_;
};

} // namespace maxflat
