// The low-frequency oscillator, free or synced to the host's tempo.
#pragma once

#include "core/kernels/modulation.hpp"
#include "core/modulation/transport.hpp"
#include "core/smoothing/glides.hpp"

namespace maxflat {

/// What an LFO needs to know of the present.
struct LfoContext {
    const Glides& glides;
    const Transport& transport;
    std::uint64_t clock;
};

/// The count of cycles is a function of the clock, so it costs nothing while nobody listens.
/// Whenever the value would jump, the opposite of the jump is added to a glide towards 0. Side 0 is
/// the left channel, and side 1 is `lfo_spread` ahead of it. Runs on the audio thread.
class Lfo {
public:
    /// After a change of any of its controls but the depth.
    void set(const Settings& settings, const LfoContext& now) noexcept;
    /// After a position. `has_relocated` says that the transport has started or jumped.
    void sync_to_transport(bool has_relocated, const LfoContext& now) noexcept;
    /// For a note: starts a new cycle, and ignores the position until the transport next starts or
    /// jumps.
    void restart(const LfoContext& now) noexcept;
    /// Ends the glides of past jumps. Needed before draw(), unless that drew up to now.
    void settle(const LfoContext& now) noexcept;

    /// Writes the values of the samples after `now`. Side 1, if at all, comes after side 0.
    void draw(const Kernels& kernels, std::size_t side, const LfoContext& now, Signal& values,
              std::size_t frames) noexcept;
    /// Replaces draw() for side 1 while the sides are the same.
    void copy_side() noexcept { sides_[1] = sides_[0]; }

    /// Whether the sides have different values.
    [[nodiscard]] bool is_spread(const Glides& glides) const noexcept {
        return glides.is_active(ControlId::lfo_spread) || !sides_[0].jumps.is_near(sides_[1].jumps);
    }
    [[nodiscard]] double value(std::size_t side) const noexcept {
        return sides_[side].raw + sides_[side].jumps.distance();
    }
    /// With the phase.
    [[nodiscard]] double cycles(std::size_t side, const LfoContext& now) const noexcept;
    [[nodiscard]] double cycles_per_frame() const noexcept { return step_; }

private:
    struct Side {
        Glide jumps;
        /// The shape's own value, without `jumps`.
        double raw = 0;
        /// The number of the segment between two edges that the count is in.
        double segment = 0;
    };
    struct Count;

    [[nodiscard]] double count_at(std::uint64_t clock) const noexcept {
        return count_ + step_ * static_cast<double>(clock - clock_);
    }
    [[nodiscard]] Count count_from(const Kernel& kernel, std::size_t side, const LfoContext& now,
                                   std::size_t frames) noexcept;
    void retime(const LfoContext& now) noexcept;
    void absorb_jump(const LfoContext& now) noexcept;
    void cross_edge(Side& side, const Count& count, std::size_t index) const noexcept;
    void add_jumps(const Kernel& kernel, Glide& jumps, double* values, std::size_t frames) noexcept;

    Signal shifts_;
    Signal scratch_;
    std::array<Side, 2> sides_;
    GlideSpeed speed_;
    const CycleLength* sync_ = cycle_lengths.data();
    double rate_hz_ = 0;
    /// The count was `count_` at `clock_`.
    double count_ = 0;
    std::uint64_t clock_ = 0;
    double step_ = 0;
    /// Restarts while the transport was stopped.
    std::uint32_t stopped_restarts_ = 0;
    LfoShape shape_ = LfoShape::sine;
    bool is_restarted_ = false;
};

} // namespace maxflat
