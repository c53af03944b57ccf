// Turns floats into the integers of a sample format, and counts those that are over full scale.
#pragma once

#include <cstdint>
#include <span>

namespace maxflat {

class Quantiser {
public:
    /// Dither is for 16 bits or fewer. It is triangular, 2 steps from end to end.
    Quantiser(int bits, bool wants_dither) noexcept;

    /// One channel, to every `step`th place, in the top bits of each. Overs are clipped.
    /// Samples that all fit exactly get no dither, so silence and a bypass stay as they are.
    void convert(std::span<const float> samples, std::int32_t* result, std::size_t step) noexcept;

    /// For a lossy encoder, which takes floats: an over is counted, but stays.
    [[nodiscard]] float pass(float sample) noexcept;

    [[nodiscard]] std::int64_t overs() const noexcept { return overs_; }
    /// By how much the worst of them was too loud.
    [[nodiscard]] double excess_db() const noexcept;

private:
    [[nodiscard]] bool needs_rounding(std::span<const float> samples) const noexcept;

    int bits_;
    bool dithers_;
    double full_scale_;
    std::uint64_t random_ = 0;
    std::int64_t overs_ = 0;
    double worst_ = 0;
};

} // namespace maxflat
