// The continuous controls on their way to where they were set.
#pragma once

#include "core/kernels/kernel.hpp"
#include "core/settings.hpp"

namespace maxflat {

/// `frequency` as the bilinear transform sees it: prewarped(). It glides by itself, in its own
/// logarithm, and so meets and leaves the Nyquist limit gently.
inline constexpr ControlId prewarped_frequency{controls.size()};

/// One bit for each control.
using GlideSet = std::uint32_t;

constexpr GlideSet bit_of(ControlId id) noexcept {
    return GlideSet{1} << index_of(id);
}

/// Each control passes three equal one-pole smoothers, so that not even its acceleration jumps.
/// They are solved in closed form: where a glide stands depends on the time alone, not on the
/// blocks. Logarithmic controls glide in their logarithm. Runs on the audio thread.
class Glides {
public:
    /// Puts every control at its setting.
    void snap(const Settings& settings, double rate_hz) noexcept;
    void aim(ControlId id, double target) noexcept;
    void advance(std::size_t frames) noexcept;

    [[nodiscard]] GlideSet moving() const noexcept { return moving_; }
    [[nodiscard]] double target(ControlId id) const noexcept { return targets_[index_of(id)]; }

    /// The value `frames` from now, if the control is not set again.
    [[nodiscard]] double ahead(ControlId id, double frames) const noexcept;

    /// The distance from the target over the coming samples, times `scale`.
    [[nodiscard]] Path path(ControlId id, Path::Law law, double end,
                            double scale = 1) const noexcept;

private:
    /// The distance of each smoother from the target, the first one first.
    using Distances = std::array<double, 3>;

    void retarget(ControlId id, double target) noexcept;
    void set_pace() noexcept;

    std::array<double, controls.size() + 1> targets_{};
    std::array<Distances, controls.size() + 1> distances_{};
    GlideSet moving_ = 0;
    double rate_hz_ = 1;
    double pace_ = 0; // time constants a sample
    double decay_ = 0;
};

} // namespace maxflat
