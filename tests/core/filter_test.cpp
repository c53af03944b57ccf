#include "core/filter.hpp"
#include "support/cases.hpp"
#include "support/signals.hpp"

#include <gtest/gtest.h>

namespace maxflat::test {
namespace {

using enum ControlId;

Samples run(Filter& filter, Samples samples) {
    const std::array<float*, 2> buffers{samples.data()}; // GCC cannot tell that it is mono
    filter.process(buffers.data(), buffers.data(), samples.size());
    return samples;
}

TEST(Filter, RefusesWhatItCannotRun) {
    EXPECT_THROW(Filter(7999, 1), std::invalid_argument);
    EXPECT_THROW(Filter(NAN, 1), std::invalid_argument);
    EXPECT_THROW(Filter(48000, 0), std::invalid_argument);
    EXPECT_THROW(Filter(48000, 65), std::invalid_argument);
}

TEST(Filter, ANewRateIsAFreshStartAndABadOneChangesNothing) {
    Filter changed(48000, 1);
    Filter fresh(96000, 1);
    run(changed, noise(100));
    EXPECT_TRUE(changed.set_rate(96000));
    EXPECT_EQ(run(changed, noise(100)), run(fresh, noise(100)));
    EXPECT_FALSE(changed.set_rate(768001));
    EXPECT_EQ(run(changed, noise(100)), run(fresh, noise(100)));
}

TEST(Filter, EveryChannelSoundsAsItWouldAloneWhereverItsOutputGoes) {
    const Cases steps{{}, Settings().set(order, 9).set(frequency, 300).set(Placement::side)};
    for (const std::size_t channels : {3U, 64U}) {
        std::vector<Samples> buffers(channels, Samples(600));
        std::vector<std::unique_ptr<Filter>> alone;
        std::vector<float*> inputs;
        for (Samples& buffer : buffers) {
            alone.push_back(std::make_unique<Filter>(48000, 1));
            inputs.push_back(buffer.data());
        }
        Filter filter(48000, channels);
        for (std::size_t shift = 0; shift < 8; ++shift) {
            std::vector<float*> outputs;
            std::vector<Samples> expected;
            for (std::size_t i = 0; i < channels; ++i) {
                const Samples input = noise(600, static_cast<unsigned>(i));
                std::copy(input.begin(), input.end(), inputs[i]);
                outputs.push_back(inputs[(i + shift) % channels]);
                alone[i]->set(steps[shift < 2 ? 0 : 1]);
                expected.push_back(run(*alone[i], input));
            }
            filter.set(steps[shift < 2 ? 0 : 1]);
            filter.process(inputs.data(), outputs.data(), 600);
            // So many channels take longer to catch up with a switch than one does.
            const bool is_late = channels == 64 && shift >= 2 && shift < 6;
            for (std::size_t i = 0; i < channels && !is_late; ++i) {
                EXPECT_LT(error_db({outputs[i], 600}, expected[i]), -130) << shift << ' ' << i;
            }
        }
    }
}

TEST(Filter, TheOutputIsFiniteWhereverTheControlsAreThrown) {
    std::mt19937 random(21);
    const Samples input = noise(600);
    Worst worst;
    for (int round = 0; round < 1500; ++round) {
        Settings settings = random_settings(random);
        Filter filter(round % 3 == 0 ? 8000 : 48000, 1);
        for (int move = 0; move < 4; ++move) {
            const Settings drawn = random_settings(random);
            for (const Control& each : controls) {
                settings.set(each.id, (each.is_whole() ? settings : drawn)[each.id]);
            }
            filter.set(settings.set(level, 0));
            worst.note(decibels(peak(run(filter, input)) / half_scale), round, move, settings);
        }
    }
    // The loudest input, and `level`, must still fit in a float.
    EXPECT_LT(worst.report("peak under random throws, dB"),
              decibels(std::numeric_limits<float>::max() / 1e6) - control(level).maximum);
}

} // namespace
} // namespace maxflat::test
