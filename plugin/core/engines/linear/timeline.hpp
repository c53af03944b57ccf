// Turns settings into knots, and holds those back for as long as the audio is delayed.
#pragma once

#include "core/engines/linear/partition.hpp"
#include "core/engines/linear/voice.hpp"

namespace maxflat::linear {

/// A convolution has no state, so a switch needs no catching up: it is only a fade. Runs on the
/// audio thread.
template <FilterKind Kind>
class Timeline {
public:
    Timeline(double rate_hz, std::size_t channels) noexcept
        : rate_hz_(rate_hz), channels_(channels) {}

    /// Puts every control at its setting.
    void restart(const Settings& settings) noexcept;
    /// Starts on blocks of this partition, as if the controls had always stood where they are.
    void start(const Partition& partition) noexcept;
    void set(const Settings& settings, ControlSet changed) noexcept;
    void advance(std::size_t frames) noexcept { unseen_frames_ += frames; }

    /// Notes where the controls are. Call it between any two blocks.
    void take_knot() noexcept;
    /// The knot to design during the block that starts now.
    [[nodiscard]] const Knot<Kind>& due() const noexcept { return knots_[oldest_]; }

private:
    void advance_glides() noexcept;
    void start_waiting_switch() noexcept;
    [[nodiscard]] Knot<Kind> present() const noexcept;

    double rate_hz_;
    std::size_t channels_;
    std::size_t block_ = 0;
    Settings settings_;

    Voice current_;
    Voice outgoing_;
    /// A switch that has not had its turn yet.
    Voice waiting_;
    bool is_waiting_ = false;
    std::size_t fade_knots_ = 0;
    std::size_t faded_knots_ = 0;
    /// The glides advance only when they are needed, so that the host's blocks leave no trace.
    std::size_t unseen_frames_ = 0;

    /// A ring of `held_`. The smallest block is 4 frames, and the lag is worth 4 of those at most.
    std::array<Knot<Kind>, max_blocks + 4> knots_;
    std::size_t held_ = 1;
    std::size_t oldest_ = 0;
};

} // namespace maxflat::linear
