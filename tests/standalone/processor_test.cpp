#include "standalone/audio/peak_meter.hpp"
#include "standalone/audio/processor.hpp"
#include "support/allocations.hpp"

#include <gtest/gtest.h>

namespace maxflat::test {
namespace {

constexpr std::array<std::uint8_t, 3> knob{0xB0, 74, 127};

/// One channel, filtered in place, with a meter on it.
class AudioCycle : public testing::Test {
public:
    AudioCycle() {
        processor.add_tap(meter);
        processor.set_rate(48000);
    }

    void run(std::initializer_list<std::size_t> midi_frames,
             std::span<const std::uint8_t> message = knob) {
        samples.fill(0.5F);
        float* const buffer = samples.data();
        processor.begin({&buffer, &buffer, samples.size()});
        for (const std::size_t frame : midi_frames) {
            processor.midi(frame, message);
        }
        processor.finish();
    }

    SharedSettings settings{{}, {1}};
    PeakMeter meter;
    Processor processor{settings, MidiMap()};
    std::array<float, 64> samples{};
};

TEST_F(AudioCycle, NeverTouchesTheHeapNotEvenForANewRateOrAProgram) {
    settings.store(Settings().set(Family::elliptic).set(ControlId::order, 32));
    processor.set_rate(96000);
    EXPECT_EQ(heap_calls_during([&] { run({0, 10, 63}); }), 0U);
    EXPECT_EQ(settings.load()[ControlId::frequency], 30000);
    Programs programs;
    const Settings preset = Settings().set(Type::highpass).set(ControlId::lfo_depth, 2);
    programs[1] = Preset{"A name too long to be kept in a string itself", preset};
    for (int round = 0; round < 2; ++round) {
        processor.set_programs(programs);
        EXPECT_EQ(heap_calls_during([&] { run({5}, std::array<std::uint8_t, 2>{0xC0, 1}); }), 0U);
    }
    EXPECT_EQ(settings.load(), preset);
}

TEST(CrossoverCycle, NeverTouchesTheHeapAndFillsEveryBandInUse) {
    const ClientSetup setup{1, FilterKind::crossover, false, 2};
    SharedSettings settings(setup.initial_settings(), setup);
    Processor processor(settings, MidiMap(setup));
    std::array<std::array<float, 64>, 4> buffers{};
    const std::array pointers{buffers[0].data(), buffers[1].data(), buffers[2].data(),
                              buffers[3].data()};
    const auto run = [&] {
        std::ranges::for_each(buffers, [](auto& buffer) { buffer.fill(0.5F); });
        processor.begin({pointers.data(), &pointers[1], 64});
        processor.finish();
    };
    processor.set_rate(48000);
    processor.input_fade().mute();
    processor.input_fade().release();
    for (int cycle = 0; cycle < 200; ++cycle) {
        ASSERT_EQ(heap_calls_during(run), 0U);
    }
    EXPECT_NEAR(buffers[2].back(), 0.5, 1e-6);
    EXPECT_NEAR(buffers[3].back(), 0, 1e-6);
    // At a rate that is too low, all of them are silent.
    processor.set_rate(4000);
    run();
    EXPECT_EQ(buffers[1].back() + buffers[2].back() + buffers[3].back(), 0);
}

TEST_F(AudioCycle, AnEventOutOfOrderOrPastTheEndFiltersEachSampleOnce) {
    settings.store(Settings().set(ControlId::mix, 0).set(ControlId::level, -20));
    run({40, 20, 1000});
    for (const float sample : samples) {
        ASSERT_FLOAT_EQ(sample, 0.05F);
    }
    const PeakMeter::Peaks peaks = meter.take();
    EXPECT_EQ(peaks.input, 0.5F);
    EXPECT_FLOAT_EQ(peaks.output, 0.05F);
}

} // namespace
} // namespace maxflat::test
