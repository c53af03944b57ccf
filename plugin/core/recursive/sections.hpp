#pragma once

#include "core/design/recipe.hpp"
#include "core/recursive/tuning.hpp"

#include <vector>

namespace maxflat {

/// The sections of one choice of switches, following a course, with their states for some
/// channels. The cutoff alone needs no redesign, and is exact at every sample. For the other
/// controls there is a design, a knot, three times a millisecond, and a spline between them.
/// Only the constructor allocates.
class Sections {
public:
    Sections(const Kernels& kernels, std::size_t channels);

    /// Takes the switches. start() or split_from() must follow.
    void choose(const Settings& switches) noexcept;
    /// The controls that this choice has to design again for.
    [[nodiscard]] ControlSet redesigned_for() const noexcept { return redesigned_for_; }

    /// From silence.
    void start(const Course& course) noexcept;
    /// Goes on with the second channel of `both`, as its own first.
    void split_from(const Sections& both) noexcept;
    /// Gives that channel back, if the two have the same designs, and says whether it has.
    bool rejoin(Sections& both) const noexcept;

    /// Readies the samples from `clock` on. Returns how many of `frames` may be run in one piece.
    std::size_t plan(const Course& course, std::uint64_t clock, std::size_t frames) noexcept;
    /// After plan(), once the piece's length is agreed and its sweep is drawn.
    void tune(const Course& course, std::size_t frames) noexcept;
    /// Rests where it stands, until the next plan().
    void freeze(const Course& course) noexcept;

    /// Filters one or two channels, from channel `first`.
    void run(std::size_t first, std::span<Channel> channels, std::size_t frames) noexcept;

    [[nodiscard]] bool is_at_rest() const noexcept { return is_at_rest_; }
    [[nodiscard]] double memory_frames(const Course& course) const noexcept;

    /// Only while at rest.
    void run_at_rest(std::size_t channel, const Gains& gains, const float* input, float* output,
                     std::size_t frames) noexcept {
        kernels_.filter->rest_floats(form_, states_[channel], gains, input, output, frames);
    }

private:
    [[nodiscard]] Recipe recipe_ahead(const Course& course, double frames,
                                      double octaves) const noexcept;
    [[nodiscard]] Cascade& knot(std::size_t age) noexcept {
        return knots_[(newest_ + 3 - age) % 3];
    }
    [[nodiscard]] const Cascade& knot(std::size_t age) const noexcept {
        return knots_[(newest_ + 3 - age) % 3];
    }
    [[nodiscard]] double tuning_now(const Course& course) const noexcept {
        return recipe_.match ? 1 : course.tuning();
    }
    [[nodiscard]] bool retunes(const Course& course) const noexcept {
        return !recipe_.match && course.moves_cutoff();
    }
    [[nodiscard]] bool reshapes(const Course& course) const noexcept {
        return course.glides.moving().has_any(redesigned_for_) ||
               (recipe_.match && course.moves_cutoff());
    }
    void add_knot(const Course& course) noexcept;

    BlockForm form_;
    std::array<Cascade, 3> knots_{};
    Signal tunings_;
    Signal stride_;
    Tuning tuning_;
    Motion motion_{};
    Kernels kernels_;
    std::vector<State> states_;
    Settings switches_;
    /// Of the newest knot.
    Recipe recipe_{};
    /// The sweep when that was designed.
    double octaves_ = 0;
    std::size_t knot_frames_ = 1;
    std::size_t newest_ = 0;
    /// How many more knots it takes until all three are the same.
    int knots_to_rest_ = 0;
    ControlSet redesigned_for_;
    bool is_at_rest_ = false;
};

} // namespace maxflat
