#include "standalone/render/quantiser.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace maxflat {
namespace {

/// To the nearest, for a magnitude under 2^51; std::nearbyint is a call on plain x86-64.
double rounded(double value) noexcept {
    constexpr double shift = 0x1.8p52;
    return (value + shift) - shift;
}

/// SplitMix64, whose two halves make one triangular value from -1 to 1.
double next_dither(std::uint64_t& state) noexcept {
    std::uint64_t z = state += 0x9E3779B97F4A7C15;
    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
    z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
    z ^= z >> 31;
    return static_cast<double>(static_cast<std::int64_t>(z >> 32) -
                               static_cast<std::int64_t>(z & 0xFFFFFFFF)) *
           0x1p-32;
}

} // namespace

Quantiser::Quantiser(int bits, bool wants_dither) noexcept
    : bits_(bits), dithers_(wants_dither && bits <= 16), full_scale_(std::ldexp(1, bits - 1)) {}

void Quantiser::convert(std::span<const float> samples, std::int32_t* result,
                        std::size_t step) noexcept {
    const bool dithers = dithers_ && needs_rounding(samples);
    const double scale = full_scale_;
    const int shift = 32 - bits_;
    std::uint64_t random = random_;
    for (const float sample : samples) {
        double value = sample * scale;
        if (!(value >= -scale - 0.5 && value < scale - 0.5)) [[unlikely]] {
            value = std::isfinite(value) ? value : 0; // Only a bypass lets such a sample through.
            overs_ += value != 0 ? 1 : 0;
            worst_ = std::max(worst_, std::abs(value));
            value = std::clamp(value, -scale, scale - 1);
        }
        if (dithers) {
            // Stirred by the sound: a render repeats exactly, yet two stems have unlike dither.
            random += std::bit_cast<std::uint32_t>(sample);
            value = std::clamp(value + next_dither(random), -scale, scale - 1);
        }
        *result = static_cast<std::int32_t>(rounded(value)) << shift;
        result += step;
    }
    random_ = random;
}

float Quantiser::pass(float sample) noexcept {
    constexpr float most_for_encoders = 16;
    sample = std::isfinite(sample) ? sample : 0;
    overs_ += std::abs(sample) > 1 ? 1 : 0;
    worst_ = std::max(worst_, std::abs(sample) * full_scale_);
    return std::clamp(sample, -most_for_encoders, most_for_encoders);
}

double Quantiser::excess_db() const noexcept {
    return 20 * std::log10(worst_ / (full_scale_ - 1));
}

bool Quantiser::needs_rounding(std::span<const float> samples) const noexcept {
    return std::any_of(samples.begin(), samples.end(), [&](float sample) {
        return rounded(sample * full_scale_) != sample * full_scale_;
    });
}

} // namespace maxflat
