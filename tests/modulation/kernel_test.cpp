// Each instruction set's loops against the C library.
#include "core/kernels/modulation.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace maxflat::test {
namespace {

using std::numbers::pi;

double form_at(Wave::Form form, double x) {
    switch (form) {
    case Wave::Form::line:
        return x;
    case Wave::Form::sine:
        return std::sin(2 * pi * x);
    default:
        return -std::cos(pi * x);
    }
}

Signal ramp(double first, double last) {
    Signal signal;
    for (std::size_t i = 0; i < max_frames; ++i) {
        signal[i] = std::lerp(first, last, static_cast<double>(i) / (max_frames - 1));
    }
    return signal;
}

class ModulationLoops : public testing::TestWithParam<const ModulationKernel*> {};

TEST_P(ModulationLoops, DrawEveryForm) {
    using enum Wave::Form;
    const Signal shift = ramp(0, 0.25);
    for (const Wave::Form form : {line, sine, ease}) {
        const double start = form == ease ? 0 : -1.3;
        const double step = form == ease ? 0.0029 : 0.23;
        Signal output;
        GetParam()->draw({form, 0.5, 2, start, step, shift.data()}, output.data(), 251);
        for (std::size_t i = 0; i < 251; ++i) {
            const double x = start + step * static_cast<double>(i) + shift[i];
            ASSERT_NEAR(output[i], 0.5 + 2 * form_at(form, x), 2e-9) << i;
        }
    }
}

TEST_P(ModulationLoops, DrawASineWithNoShiftAtEveryLength) {
    for (const double step : {0.0, 1e-8, 4.2e-5, 0.0104, 0.0625, 0.25}) {
        for (std::size_t frames = 1; frames <= max_frames; ++frames) {
            Signal output;
            GetParam()->draw({Wave::Form::sine, 0.5, -1, -1.3, step}, output.data(), frames);
            for (std::size_t i = 0; i < frames; ++i) {
                const double x = -1.3 + step * static_cast<double>(i);
                ASSERT_NEAR(output[i], 0.5 - std::sin(2 * pi * x), 2e-9) << frames << ' ' << i;
            }
        }
    }
}

TEST_P(ModulationLoops, TuneWithinTheLimitsToAMillionthOfAnOctave) {
    const Signal octaves = ramp(-14, 14);
    for (const double frequency_hz : {5, 1000, 30000}) {
        const Warp warp{pi * frequency_hz / 48000, std::log2(5 / frequency_hz),
                        std::log2(23952 / frequency_hz)};
        for (std::size_t frames = 1; frames <= max_frames; ++frames) {
            Signal output;
            GetParam()->tune(warp, octaves.data(), output.data(), frames);
            for (std::size_t i = 0; i < frames; ++i) {
                const double hz = std::clamp(frequency_hz * std::exp2(octaves[i]), 5.0, 23952.0);
                ASSERT_NEAR(std::log2(std::atan(output[i]) * 48000 / pi / hz), 0, 1e-6) << i;
            }
        }
    }
}

TEST_P(ModulationLoops, LimitScaleAndAdd) {
    const Signal input = ramp(0, 1);
    Signal values = input;
    Signal sum = ramp(5, 9);
    GetParam()->scale(0.5, input.data(), sum.data(), 201);
    GetParam()->limit(2, values.data(), 201);
    GetParam()->add(-3, values.data(), sum.data(), 201);
    for (std::size_t i = 0; i < 201; ++i) {
        ASSERT_NEAR(sum[i], input[i] / 2 - 3 * std::min(1.0, 2 * input[i]), 1e-15) << i;
    }
}

TEST_P(ModulationLoops, FindThePeakAnywhereAndSkipBadSamples) {
    for (std::size_t frames = 1; frames < 50; ++frames) {
        for (std::size_t place = 0; place < frames; ++place) {
            std::vector<float> samples(frames);
            for (std::size_t i = 0; i < frames; ++i) {
                samples[i] = std::array{0.25F, NAN, -HUGE_VALF, 2e6F}[i % 4];
            }
            samples[place] = -0.5F;
            ASSERT_EQ(GetParam()->peak(samples.data(), frames), 0.5F) << frames << ' ' << place;
        }
    }
}

INSTANTIATE_TEST_SUITE_P(Each, ModulationLoops,
                         testing::ValuesIn(modulation_kernels().begin(),
                                           modulation_kernels().end()));

} // namespace
} // namespace maxflat::test
