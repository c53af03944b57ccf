// Test signals and the plain measures of them.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>
#include <span>
#include <vector>

namespace maxflat::test {

using Samples = std::vector<float>;

inline constexpr float half_scale = 0.5F;

/// At half scale.
inline Samples tone(double frequency_hz, std::size_t frames, double rate_hz = 48000) {
    Samples samples(frames);
    for (std::size_t i = 0; i < frames; ++i) {
        const double turns = frequency_hz * static_cast<double>(i) / rate_hz;
        samples[i] = static_cast<float>(half_scale * std::sin(2 * std::numbers::pi * turns));
    }
    return samples;
}

/// White, within half scale.
inline Samples noise(std::size_t frames, unsigned seed = 1) {
    std::mt19937 random(seed);
    std::uniform_real_distribution<float> uniform(-half_scale, half_scale);
    Samples samples(frames);
    std::generate(samples.begin(), samples.end(), [&] { return uniform(random); });
    return samples;
}

inline double decibels(double amplitude) {
    return 20 * std::log10(amplitude);
}

inline double rms(std::span<const float> samples) {
    double sum = 0;
    for (const double sample : samples) {
        sum += sample * sample;
    }
    return std::sqrt(sum / static_cast<double>(samples.size()));
}

/// NaN if any sample is, so that no comparison with it passes.
inline double peak(std::span<const float> samples) {
    double largest = 0;
    for (const double sample : samples) {
        largest = std::isnan(sample) || std::abs(sample) > largest ? std::abs(sample) : largest;
    }
    return largest;
}

/// The peak of the difference against the peak of `expected`.
inline double error_db(std::span<const float> actual, std::span<const float> expected) {
    if (actual.size() != expected.size()) {
        return NAN;
    }
    Samples difference(actual.size());
    std::transform(actual.begin(), actual.end(), expected.begin(), difference.begin(),
                   std::minus<>());
    return decibels(peak(difference) / peak(expected));
}

} // namespace maxflat::test
