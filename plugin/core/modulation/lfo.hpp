#pragma once

#include "core/glides.hpp"
#include "core/modulation/kernel.hpp"
#include "core/modulation/transport.hpp"

namespace maxflat {

/// The moment at which something happens to an LFO.
struct Moment {
    const Glides& glides;
    const Transport& transport;
    std::uint64_t clock;
};

/// The count of cycles is a function of the clock, so it costs nothing while nobody listens.
/// Whenever the value would jump, the opposite of the jump is added to a glide towards 0. Side 0 is
/// the left channel, and side 1 is `lfo_spread` ahead of it. Runs on the audio thread.
class Lfo {
public:
    /// Takes the shape, the rate, the sync and the glide.
    void set(const Settings& settings, const Moment& now) noexcept;
    /// After a position. `leaps` says that the transport has started or jumped.
    void follow(bool leaps, const Moment& now) noexcept;
    /// Counts from 0, and ignores the position until the transport next leaps.
    void restart(const Moment& now) noexcept;
    /// Ends the glides of past jumps. Needed before draw(), unless that drew up to now.
    void settle(const Moment& now) noexcept;

    /// Writes the values of the samples after `now`. Side 1, if at all, comes after side 0.
    void draw(const Kernels& kernels, std::size_t side, const Moment& now, Signal& values,
              std::size_t frames) noexcept;
    /// In place of drawing side 1.
    void copy_side() noexcept { sides_[1] = sides_[0]; }

    /// Whether the sides have different values.
    [[nodiscard]] bool is_spread(const Glides& glides) const noexcept {
        return glides.is_engaged(ControlId::lfo_spread) ||
               !sides_[0].jumps.is_near(sides_[1].jumps);
    }
    [[nodiscard]] double value(std::size_t side) const noexcept {
        return sides_[side].bare + sides_[side].jumps.distance();
    }
    /// With the phase.
    [[nodiscard]] double cycles(std::size_t side, const Moment& now) const noexcept;
    [[nodiscard]] double cycles_per_frame() const noexcept { return step_; }

private:
    struct Side {
        Glide jumps;
        /// The shape's own value.
        double bare = 0;
        /// The number of the stretch between two edges that the count is in.
        double stretch = 0;
    };
    struct Count;

    [[nodiscard]] double count_at(std::uint64_t clock) const noexcept {
        return count_ + step_ * static_cast<double>(clock - clock_);
    }
    [[nodiscard]] Count count_from(const Kernel& kernel, std::size_t side, const Moment& now,
                                   std::size_t frames) noexcept;
    void retime(const Moment& now) noexcept;
    void rejoin(const Moment& now) noexcept;
    void cross_edge(Side& side, const Count& count, std::size_t index) const noexcept;
    void add_jumps(const Kernel& kernel, Glide& jumps, double* values, std::size_t frames) noexcept;

    Signal shifts_;
    Signal traced_;
    std::array<Side, 2> sides_;
    Pace pace_;
    const CycleLength* sync_ = cycle_lengths.data();
    double rate_hz_ = 0;
    /// The count was `count_` at `clock_`.
    double count_ = 0;
    std::uint64_t clock_ = 0;
    double step_ = 0;
    LfoShape shape_ = LfoShape::sine;
    bool is_restarted_ = false;
};

} // namespace maxflat
