#pragma once

#include "core/glides.hpp"
#include "core/modulation/kernel.hpp"
#include "core/modulation/sweep.hpp"

namespace maxflat {

/// A cutoff moved by `octaves`, and held to its limits.
[[nodiscard]] double modulated(double cutoff_hz, double octaves) noexcept;

/// Where one channel's filter is going.
struct Course {
    const Glides& glides;
    /// Null without modulation.
    const Sweep* sweep;

    [[nodiscard]] bool moves_cutoff() const noexcept {
        return sweep != nullptr || glides.moving().has(ControlId::frequency);
    }

    /// At the next sample to be run.
    [[nodiscard]] double octaves() const noexcept { return sweep != nullptr ? sweep->next : 0; }

    /// `frequency` so many frames from now, modulated().
    [[nodiscard]] double cutoff_hz(double frames, double octaves) const noexcept;

    /// The prewarped() cutoff now.
    [[nodiscard]] double tuning() const noexcept;
};

/// The prewarped() cutoff at every sample. Runs on the audio thread.
class Tuning {
public:
    /// For the piece's samples, and one more, of a cutoff that moves.
    void trace(const Kernels& kernels, const Course& course, Signal& tunings,
               std::size_t frames) noexcept;

private:
    [[nodiscard]] const Warp& warp_for(const Glides& glides) noexcept;

    Warp warp_{};
    double warped_hz_ = 0;
    double warped_rate_hz_ = 0;
};

} // namespace maxflat
