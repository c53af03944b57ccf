// Every kernel that this processor can run, against the scalar reference.
#include "core/filter.hpp"
#include "core/kernels/kernel.hpp"
#include "support/cases.hpp"
#include "support/classic_recipe.hpp"
#include "support/signals.hpp"

#include <gtest/gtest.h>

namespace maxflat::test {
namespace {

using enum ControlId;

/// Each of `steps` holds for 900 frames, in blocks of every awkward length. Channels follow each
/// other in the result.
Samples play(const Kernel& kernel, const Cases& steps, std::size_t channels = 1) {
    constexpr std::array<std::size_t, 9> lengths{1, 15, 16, 17, 3, 32, 256, 259, 301};
    const std::size_t frames = 900 * steps.size();
    Samples samples = noise(channels * frames);
    std::vector<float*> buffers;
    for (std::size_t i = 0; i < channels; ++i) {
        buffers.push_back(&samples[i * frames]);
    }
    Filter filter(48000, channels, kernel);
    for (const Settings& settings : steps) {
        filter.set(settings);
        for (const std::size_t length : lengths) {
            filter.process(buffers.data(), buffers.data(), length);
            std::for_each(buffers.begin(), buffers.end(),
                          [=](float*& buffer) { buffer += length; });
        }
    }
    return samples;
}

class Kernels : public testing::TestWithParam<const Kernel*> {
protected:
    static double error_against_reference(const Cases& steps, std::size_t channels = 1) {
        return error_db(play(*GetParam(), steps, channels),
                        play(reference_kernel(), steps, channels));
    }
};

/// Band-passes have as many sections as their order, and twice that with `match`.
Cases every_length() {
    const Settings band = Settings().set(Type::bandpass).set(frequency, 6000).set(glide, 2);
    return with_every(with_every({band}, order), match);
}

TEST(Reference, IsTheClassicRecipe) {
    EXPECT_LT(error_db(play(reference_kernel(), {{}}),
                       filtered(classic_resonant<double>(1000.0 / 48000, 1, false), noise(900))),
              -140);
}

TEST_P(Kernels, AgreeAtRestAtEveryLength) {
    Worst worst;
    for (const Settings& each : with(every_length(), mix, {100, 40})) {
        worst.note(error_against_reference({each}), each);
        worst.note(error_against_reference({Settings(each).set(Placement::mid)}, 2), each);
    }
    EXPECT_LT(worst.report("at rest, dB"), -135);
}

TEST_P(Kernels, AgreeIntoAndOutOfMotionAtEveryLength) {
    Worst worst;
    for (const Settings& each : every_length()) {
        const Settings tuned = Settings(each).set(frequency, 8000).set(level, 3);
        const Settings shaped = Settings(tuned).set(width, 2).set(mix, 70);
        worst.note(error_against_reference({each, tuned, shaped}, 3), each);
    }
    EXPECT_LT(worst.report("in motion, dB"), -130);
}

TEST_P(Kernels, AgreeInEveryTypeAndFamily) {
    Worst worst;
    for (const Settings& each : every_type_and_family(Settings().set(order, 5).set(gain, 9))) {
        const Settings moved = Settings(each).set(frequency, 600).set(gain, -9).set(resonance, 12);
        worst.note(error_against_reference({each, moved, Settings(moved).set(order, 12)}, 2), each);
    }
    EXPECT_LT(worst.report("through moves and switches, dB"), -130);
}

TEST_P(Kernels, TraceTheSamePaths) {
    for (const auto law : {Path::Law::linear, Path::Law::exponential}) {
        for (const double end : {2e-5, 0.3, 318.0}) {
            const Path path{law, end, -7, -0.1, -1e-3, 0.98};
            Signal actual;
            Signal expected;
            GetParam()->trace(path, actual, 251);
            reference_kernel().trace(path, expected, 251);
            for (std::size_t i = 0; i < 251; ++i) {
                ASSERT_NEAR(actual[i] / expected[i], 1, 2e-8) << end << ' ' << i;
            }
        }
    }
}

TEST_P(Kernels, GuardTheSameSamplesInEveryLane) {
    for (const float odd : {NAN, -INFINITY, max_input, -1.0001e6F, min_output, 2e-29F, -1e-40F}) {
        for (std::size_t at = 0; at < 35; ++at) {
            const auto through = [&](const Kernel& kernel) {
                Samples samples = noise(35);
                samples[at] = odd;
                Signal signal;
                kernel.widen(samples.data(), signal, samples.size());
                kernel.narrow(signal, samples.data(), samples.size());
                return samples;
            };
            ASSERT_EQ(through(*GetParam()), through(reference_kernel())) << odd << ' ' << at;
        }
    }
}

INSTANTIATE_TEST_SUITE_P(Vector, Kernels,
                         testing::ValuesIn(vector_kernels().begin(), vector_kernels().end()),
                         [](const auto& each) { return std::string(each.param->name); });

} // namespace
} // namespace maxflat::test
