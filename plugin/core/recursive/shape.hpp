#pragma once

#include "core/recursive/tuning.hpp"

namespace maxflat {

/// The sections of one choice of switches, before their tuning, following a course. While a control
/// that needs a redesign moves there is a design, a knot, about three times a millisecond. Knots
/// stand on the clock, not on the blocks. Runs on the audio thread.
class Shape {
public:
    /// Takes the switches. start() must follow.
    void choose(const Settings& switches) noexcept;
    void start(const Course& course) noexcept;

    /// Readies the samples from `clock` on. Returns how many of `frames` may be run in one piece.
    std::size_t plan(const Course& course, std::uint64_t clock, std::size_t frames) noexcept {
        knots_to_rest_ = reshapes(course) ? Knots::kept : knots_to_rest_;
        morphs_ = knots_to_rest_ > 0;
        if (!morphs_) {
            return frames;
        }
        const std::size_t phase = clock & (knot_frames_ - 1);
        frames_to_knot_ = phase == 0 ? 0 : knot_frames_ - phase;
        return std::min(frames, max_new_knots * knot_frames_ - phase);
    }

    /// While it morphs(), once the piece's length is agreed and its sweep is drawn: designs the
    /// piece's knots. Returns whether roots trade places among them.
    bool add_knots(const Kernel& kernel, const Course& course, std::size_t frames) noexcept;

    /// Over the piece, at a steady tuning.
    [[nodiscard]] Motion motion(double tuning) const noexcept {
        return {&knots_, morphs_ ? knot_frames_ : 0, knot_frames_ - frames_to_knot_, nullptr,
                tuning};
    }

    [[nodiscard]] bool morphs() const noexcept { return morphs_; }
    [[nodiscard]] bool is_matched() const noexcept {
        return redesigned_for_.has(ControlId::frequency);
    }
    [[nodiscard]] ControlSet redesigned_for() const noexcept { return redesigned_for_; }
    [[nodiscard]] const Knots& knots() const noexcept { return knots_; }
    [[nodiscard]] Knots& knots() noexcept { return knots_; }

private:
    using Values = std::array<double, max_new_knots>;

    [[nodiscard]] bool reshapes(const Course& course) const noexcept {
        return course.glides.moving().has_any(redesigned_for_) ||
               (is_matched() && course.moves_cutoff());
    }
    void follow(const Kernel& kernel, const Glides& glides, ControlId id, Values& values) noexcept;
    bool modulate(const Course& course, std::span<double> cutoffs_hz) noexcept;
    bool restrain(std::span<double> cutoffs_hz, double centre_hz) noexcept;

    Signal traced_;
    Knots knots_;
    Recipes recipes_{};
    ControlSet redesigned_for_;
    std::size_t knot_frames_ = 1;
    std::size_t frames_to_knot_ = 0;
    /// How many more knots it takes until all that are kept are the same.
    std::size_t knots_to_rest_ = 0;
    bool morphs_ = false;
    /// With `match`: the newest knot's cutoff, and the sweep when it was designed.
    double cutoff_hz_ = 0;
    double octaves_ = 0;
    double max_cutoff_ratio_ = 1;
    Settings switches_;
};

} // namespace maxflat
