// A moving cutoff, as the factor on every section's g at each sample. That factor is the tuning.
#pragma once

#include "core/kernels/modulation.hpp"
#include "core/modulation/sweep.hpp"
#include "core/smoothing/glides.hpp"

namespace maxflat {

/// A cutoff moved by `octaves`, and held to its limits.
[[nodiscard]] double modulated(double cutoff_hz, double octaves) noexcept;

/// The controls as one channel's sections see them: the glides, and that channel's modulation.
struct ChannelControls {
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
    void fill(const Kernels& kernels, const ChannelControls& channel, Signal& tunings,
              std::size_t frames) noexcept;

private:
    [[nodiscard]] const Warp& warp_for(const Glides& glides) noexcept;

    Warp warp_{};
    double warped_hz_ = 0;
    double warped_rate_hz_ = 0;
};

} // namespace maxflat
