// One split of the recursive crossover, running: its low-pass, its high-pass, and an all-pass for
// each band below it. design/splits.hpp has the equations.
#pragma once

#include "core/design/splits.hpp"
#include "core/smoothing/glides.hpp"

#include <vector>

namespace maxflat {

/// A signal for each band, of one channel.
using BandSignals = std::array<Signal, max_bands>;

/// Only the constructor allocates.
class Split {
public:
    /// Split 0 lies between bands 0 and 1.
    Split(const Kernel& kernel, std::size_t index, std::size_t channels);

    /// From silence.
    void start(int order) noexcept;
    /// Goes on from where another stands.
    void inherit(const Split& other) noexcept;

    /// Readies the next frames, over which the frequency follows its glide.
    void tune(const Glides& glides, std::size_t frames) noexcept;
    /// Replaces tune(): the frequency stays where it is now.
    void freeze(const Glides& glides) noexcept;

    /// Splits this split's own band into itself and the next, and passes the bands below through
    /// the all-pass. Takes every channel.
    void run(std::span<BandSignals> channels, std::size_t frames) noexcept;

    /// How far back its input matters, at the frequency of the moment.
    [[nodiscard]] double decay_frames(const Glides& glides) const noexcept;

private:
    /// The sections of a SplitPart, in the forms for moving and for resting.
    struct Part {
        Knots knots;
        BlockForm form;
    };

    [[nodiscard]] double tuning_now(const Glides& glides) const noexcept;
    void filter(std::size_t from, std::size_t to, std::span<BandSignals> channels,
                std::size_t frames) noexcept;

    Signal tunings_;
    std::array<Part, 3> parts_;
    /// For each channel, and each band that goes through this split.
    std::vector<std::array<State, max_bands>> states_;
    const Kernel& kernel_;
    std::size_t index_;
    ControlId frequency_;
    int order_ = 0;
    bool is_moving_ = false;
    /// What the forms were built for; 0 if they are out of date.
    double form_tuning_ = 0;
};

} // namespace maxflat
