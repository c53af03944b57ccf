#pragma once

#include "core/recursive/shape.hpp"

#include <vector>

namespace maxflat {

/// The sections of one choice of switches, following a course, with their states for some
/// channels. The cutoff alone needs no redesign, and is exact at every sample; the other controls
/// move the shape. Only the constructor allocates.
class Sections {
public:
    Sections(const Kernels& kernels, std::size_t channels);

    /// Takes the switches. start() or split_from() must follow.
    void choose(const Settings& switches) noexcept { shape_.choose(switches); }
    /// The controls that this choice has to design again for.
    [[nodiscard]] ControlSet redesigned_for() const noexcept { return shape_.redesigned_for(); }
    [[nodiscard]] bool is_matched() const noexcept { return shape_.is_matched(); }

    /// From silence.
    void start(const Course& course) noexcept;
    /// Goes on with the second channel of `both`, as its own first.
    void split_from(const Sections& both) noexcept;
    /// Gives that channel back, if the two have the same designs, and says whether it has.
    bool rejoin(Sections& both) const noexcept;

    /// Readies the samples from `clock` on. Returns how many of `frames` may be run in one piece.
    std::size_t plan(const Course& course, std::uint64_t clock, std::size_t frames) noexcept {
        frames = shape_.plan(course, clock, frames);
        if (shape_.morphs() || retunes(course)) {
            is_at_rest_ = false;
        } else {
            freeze(course);
        }
        return frames;
    }
    /// After plan(), once the piece's length is agreed and its sweep is drawn.
    void tune(const Course& course, std::size_t frames) noexcept;
    /// Rests where it stands, until the next plan().
    void freeze(const Course& course) noexcept;

    /// Filters one or two channels, from channel `first`.
    void run(std::size_t first, std::span<Channel> channels, std::size_t frames) noexcept;

    [[nodiscard]] bool is_at_rest() const noexcept { return is_at_rest_; }
    [[nodiscard]] double memory_frames(const Course& course) const noexcept;

    /// Only while at rest.
    [[nodiscard]] const BlockForm& form() const noexcept { return form_; }
    [[nodiscard]] State* states() noexcept { return states_.data(); }

private:
    [[nodiscard]] double tuning_now(const Course& course) const noexcept {
        return shape_.is_matched() ? 1 : course.tuning();
    }
    [[nodiscard]] bool retunes(const Course& course) const noexcept {
        return !shape_.is_matched() && course.moves_cutoff();
    }

    Signal tunings_;
    Shape shape_;
    BlockForm form_;
    Kernels kernels_;
    std::vector<State> states_;
    Motion motion_{};
    Tuning tuning_;
    bool is_at_rest_ = false;
    /// Whether roots trade places within the piece.
    bool has_trades_ = false;
};

} // namespace maxflat
