// The two built crossover plugins, played through lilv.
#pragma once

#include "crossover/formulas.hpp"
#include "lv2/measure.hpp"

#include <gtest/gtest.h>

namespace maxflat::test::crossover {

/// Left and right of the sum, and then of each band.
inline constexpr std::size_t output_count = std::size_t{2} * (1 + max_bands);

/// The index of a band's left output. Band 0 is the sum.
constexpr std::size_t left_of(int band) {
    return 2 * static_cast<std::size_t>(band);
}

/// An instance of one of the two plugins.
class Instance : public Lv2Host {
public:
    Instance(Phase phase, const Controls& controls, double rate_hz = 48000);

    Instance& set(const Controls& controls);
    using Lv2Host::set;
};

/// Controls, and the frame from which they hold.
struct Change {
    std::size_t frame;
    Controls controls;
};
using Changes = std::vector<Change>;

/// Every output, at 48 kHz. The first change is at frame 0.
Channels play(Phase phase, const Changes& changes, const Channels& inputs,
              std::size_t block_frames = 256);
Channels play(Phase phase, const Controls& controls, const Channels& inputs);

/// One control, set every 256 frames to `value_at(seconds)`.
Changes automated(const Controls& controls, const std::string& symbol, std::size_t frames,
                  const std::function<double(double)>& value_at);

/// At the default `resolution` and 48 kHz.
constexpr std::size_t latency_of(Phase phase) {
    return phase == Phase::linear ? 4800 : 0;
}

/// Another noise on each side.
Channels stereo_noise(std::size_t frames);
Samples delayed(Samples samples, std::size_t frames);
/// The peak of the difference from frame `first` on, against half scale.
double difference_db(const Samples& a, const Samples& b, std::size_t first = 0);
/// The same for the worst of several channels.
double difference_db(const Channels& a, const Channels& b, std::size_t first = 0);

/// Any number of bands, any orders, and splits anywhere, so also out of order.
Controls random_splits(std::mt19937& random);
/// Adds levels, delays, polarities, mutes, solos and a volume. No gain is above 0 dB.
Controls with_random_bands(Controls controls, std::mt19937& random);
/// A few controls change about every thousand frames. The plugin stays enabled.
Changes random_changes(std::mt19937& random, std::size_t frames);

/// For tests of both plugins.
class EitherPhase : public testing::TestWithParam<Phase> {
public:
    [[nodiscard]] static bool is_linear() { return GetParam() == Phase::linear; }
    [[nodiscard]] static std::string name_of(const testing::TestParamInfo<Phase>& info) {
        return info.param == Phase::linear ? "LinearPhase" : "MinimumPhase";
    }
};

inline auto both_phases() {
    return testing::Values(Phase::minimum, Phase::linear);
}

} // namespace maxflat::test::crossover
