// Reads a moving cutoff back from the sound. Through a Butterworth low-pass of order 2, the level
// of a tone far above the cutoff follows it at once.
#pragma once

#include "rendering.hpp"

#include <functional>

namespace maxflat::test {

inline constexpr double resting_cutoff_hz = 300;

[[nodiscard]] inline Settings readable_lowpass() {
    return Settings().set(ControlId::order, 2).set(ControlId::frequency, resting_cutoff_hz);
}

/// A quarter of the rate, at full scale.
[[nodiscard]] inline Samples reading_tone(std::size_t frames) {
    Samples samples(frames);
    for (std::size_t i = 0; i < frames; ++i) {
        samples[i] = std::array{0.F, 1.F, 0.F, -1.F}.at(i % 4);
    }
    return samples;
}

/// From the resting cutoff. The tone's level is 1 / sqrt(1 + W^4), with W = 1 / tan(pi f / rate).
[[nodiscard]] inline double octaves_at(const Samples& sound, std::size_t frame) {
    const double level = std::hypot(sound.at(frame - 2) - sound.at(frame),
                                    sound.at(frame - 1) - sound.at(frame + 1)) /
                         2;
    const double w = std::pow(1 / (level * level) - 1, 0.25);
    return std::log2(std::atan(1 / w) * host_rate_hz / std::numbers::pi / resting_cutoff_hz);
}

/// Octaves from the resting cutoff at a time in seconds, or nothing where any will do.
using Sweep = std::function<std::optional<double>(double)>;

/// Whether the cutoff is within 0.01 octave of the sweep between these times in the sound.
[[nodiscard]] inline testing::AssertionResult sweeps(const Samples& sound, double from_s,
                                                     double to_s, const Sweep& octaves) {
    Samples errors;
    for (auto frame = std::lround(from_s * host_rate_hz); frame < std::lround(to_s * host_rate_hz);
         ++frame) {
        if (const auto expected = octaves(static_cast<double>(frame) / host_rate_hz)) {
            errors.push_back(static_cast<float>(octaves_at(sound, frame) - *expected));
        }
    }
    const double worst = peak(errors);
    std::cout << "figure: the cutoff's error, octaves: " << worst << '\n';
    return testing::AssertionResult(!errors.empty() && worst < 0.01)
           << "the cutoff is off by " << worst << " octaves";
}

} // namespace maxflat::test
