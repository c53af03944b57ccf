// A sine generator for the editor's tests.
#pragma once

#include <cmath>
#include <numbers>
#include <vector>

namespace maxflat::test {

/// A sine that carries on from one call to the next.
struct Tone {
    double hz;
    double dbfs;
    double rate_hz = 48000;
    double phase = 0;

    std::vector<float> next(std::size_t frames) {
        std::vector<float> samples(frames);
        const double amplitude = std::pow(10, dbfs / 20);
        for (float& sample : samples) {
            sample = static_cast<float>(amplitude * std::sin(phase));
            phase += 2 * std::numbers::pi * hz / rate_hz;
        }
        return samples;
    }
};

} // namespace maxflat::test
