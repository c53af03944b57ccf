#pragma once

#include "core/design/recipe.hpp"
#include "core/recursive/glides.hpp"

#include <vector>

namespace maxflat {

/// The sections of one choice of switches, following the glides, with their states for every
/// channel. `frequency` alone needs no redesign, and is exact at every sample. For the other
/// controls there is a design, a knot, three times a millisecond, and a spline between them.
/// Only the constructor allocates.
class Sections {
public:
    Sections(const Kernel& kernel, std::size_t channels);

    /// Starts from silence, with the switches in `settings`.
    void start(const Settings& settings, const Glides& glides, double rate_hz) noexcept;

    /// Readies the samples from `clock` on. Returns how many of `frames` may be run in one piece.
    std::size_t plan(const Glides& glides, std::uint64_t clock, std::size_t frames) noexcept;

    /// After plan(), once the piece's length is agreed.
    void tune(const Glides& glides, std::size_t frames) noexcept;

    /// Filters one or two channels, from channel `first`.
    void run(std::size_t first, std::span<Channel> channels, std::size_t frames) noexcept;

    [[nodiscard]] bool is_at_rest() const noexcept { return is_at_rest_; }

    /// Only while at rest.
    void run_at_rest(std::size_t channel, const Gains& gains, const float* input, float* output,
                     std::size_t frames) noexcept {
        kernel_.rest_floats(form_, states_[channel], gains, input, output, frames);
    }

private:
    [[nodiscard]] Recipe recipe_ahead(const Glides& glides, double frames) const noexcept;
    [[nodiscard]] Cascade& knot(std::size_t age) noexcept {
        return knots_[(newest_ + 3 - age) % 3];
    }
    [[nodiscard]] double settled_tuning(const Glides& glides) const noexcept;
    [[nodiscard]] bool retunes(const Glides& glides) const noexcept;
    void add_knot(const Glides& glides) noexcept;

    BlockForm form_;
    std::array<Cascade, 3> knots_{};
    Signal tuning_;
    Signal stride_;
    Motion motion_{};
    const Kernel& kernel_;
    std::vector<State> states_;
    Settings switches_;
    /// Of the newest knot.
    Recipe recipe_{};
    double rate_hz_ = 1;
    std::size_t knot_frames_ = 1;
    std::size_t newest_ = 0;
    /// How many more knots it takes until all three are the same.
    int knots_to_rest_ = 0;
    GlideSet redesigned_for_ = 0;
    bool is_at_rest_ = false;
};

} // namespace maxflat
