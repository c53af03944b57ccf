// What a host and a listener can rely on, in both crossovers.
#include "crossover/rig.hpp"

#include <cfenv>
#include <cstring>

namespace maxflat::test::crossover {
namespace {

constexpr float infinity = std::numeric_limits<float>::infinity();
constexpr std::array bad_samples{NAN, infinity, -infinity, 1.0001e6F, -3e38F};

class CrossoverBehaviour : public EitherPhase {
public:
    /// Enough to hear 4000 frames of the input.
    [[nodiscard]] static Channels short_noise() { return stereo_noise(latency() + 4000); }
    [[nodiscard]] static std::size_t latency() { return latency_of(GetParam()); }
    [[nodiscard]] static Channels played(const Controls& controls) {
        return play(GetParam(), controls, short_noise());
    }
};

/// Every part of the plugin is at work.
Controls busy() {
    return Controls().with("delay2", 3).with("level3", -4).with("invert4", 1).with("mono_bass", 1);
}

bool have_same_bits(std::span<const float> a, std::span<const float> b) {
    return a.size() == b.size() && std::memcmp(a.data(), b.data(), a.size_bytes()) == 0;
}

TEST_P(CrossoverBehaviour, StartsWithThreeBandsSplitAt200And2000Hz) {
    const std::string uri = is_linear() ? "urn:maxflat:linear-crossover" : "urn:maxflat:crossover";
    const Controls stated = Controls().with_splits(200, 2000, 8000);
    EXPECT_TRUE(Lv2Host(uri).process(short_noise()) == played(stated.with("bands", 3)));
    EXPECT_TRUE(Lv2Host(uri).set("bands", 4).process(short_noise()) == played(stated));
}

TEST_P(CrossoverBehaviour, TheSumIsThatOfTheBandsWhateverMoves) {
    std::mt19937 random(7);
    const Channels output =
        play(GetParam(), random_changes(random, 2 * one_second), stereo_noise(2 * one_second));
    for (const std::size_t side : {0, 1}) {
        Samples added(output[0].size());
        for (int band = 1; band <= max_bands; ++band) {
            std::ranges::transform(added, output[left_of(band) + side], added.begin(),
                                   std::plus<>());
        }
        ASSERT_GT(rms(added), 0.01);
        EXPECT_LT(difference_db(output[side], added), -120);
    }
}

TEST_P(CrossoverBehaviour, MuteWinsOverSoloAndOnlyBandsInUseCount) {
    const auto heard = [](const Controls& controls) {
        const Channels output = played(controls);
        std::string bands;
        for (int band = 1; band <= max_bands; ++band) {
            const double level = peak(output[left_of(band)]) + peak(output[left_of(band) + 1]);
            bands += level == 0 ? "" : std::to_string(band);
        }
        return bands;
    };
    const Controls usual;
    EXPECT_EQ(heard(usual.with("bands", 2)), "12");
    EXPECT_EQ(heard(usual.with("mute2", 1)), "134");
    EXPECT_EQ(heard(usual.with("solo2", 1).with("solo4", 1)), "24");
    EXPECT_EQ(heard(usual.with("solo2", 1).with("mute2", 1)), "");
    EXPECT_EQ(heard(usual.with("bands", 3).with("solo4", 1)), "123");
}

TEST_P(CrossoverBehaviour, MonoBassPutsTheMeanOnBothSidesOfTheLowestBandAlone) {
    Channels expected = played({});
    std::ranges::transform(expected[left_of(1)], expected[left_of(1) + 1],
                           expected[left_of(1)].begin(),
                           [](float left, float right) { return (left + right) / 2; });
    expected[left_of(1) + 1] = expected[left_of(1)];
    const Channels output = played(Controls().with("mono_bass", 1));
    for (std::size_t i = left_of(1); i < output_count; ++i) {
        EXPECT_LT(difference_db(output[i], expected[i]), -125) << i;
    }
}

TEST_P(CrossoverBehaviour, ABypassMakesTheSumTheInputAndLeavesTheBands) {
    Channels input = stereo_noise(one_second / 2);
    std::ranges::copy(bad_samples, input[0].begin() + 16000);
    input[0][16010] = -0.0F;
    input[1][16011] = std::numeric_limits<float>::denorm_min();
    const Controls on = busy().with("volume", -20);
    const Channels expected = play(GetParam(), on, input);
    for (const std::size_t when : {0, 2560}) {
        const Channels output = play(GetParam(), {{0, on}, {when, on.with("enabled", 0)}}, input);
        const std::size_t settled = when == 0 ? 0 : when + latency() + 4800;
        for (const std::size_t side : {0, 1}) {
            const Samples dry = delayed(input[side], latency());
            EXPECT_TRUE(have_same_bits(std::span(output[side]).subspan(settled),
                                       std::span(dry).subspan(settled)))
                << when;
        }
        for (std::size_t i = left_of(1); i < output_count; ++i) {
            EXPECT_LT(difference_db(output[i], expected[i]), -130) << when << ' ' << i;
        }
    }
}

TEST_P(CrossoverBehaviour, TheSameMovesSoundTheSameAtAnyBlockSize) {
    const Channels input = stereo_noise(one_second);
    Worst worst;
    for (const unsigned seed : {1U, 2U, 3U}) {
        std::mt19937 random(seed);
        const Changes changes = random_changes(random, one_second);
        const Channels expected = play(GetParam(), changes, input, 8192);
        for (const std::size_t block_frames : {1, 7, 64, 300}) {
            worst.note(difference_db(play(GetParam(), changes, input, block_frames), expected),
                       seed, block_frames);
        }
    }
    EXPECT_LT(worst.report("between block sizes, dB"), -120);
}

TEST_P(CrossoverBehaviour, ActivationForgetsTheSoundAndStartsAtTheControls) {
    const Controls first = Controls().with("delay1", 80).with("delay2", 50).with_orders(16);
    Instance instance(GetParam(), first);
    instance.process(stereo_noise(12000));
    instance.set(first.with("bands", 3).with("split1", 900).with("delay1", 2).with("mute2", 1));
    instance.process(stereo_noise(300));
    instance.deactivate();
    instance.activate();
    const Controls second = busy().with("delay1", 60);
    EXPECT_LT(difference_db(instance.set(second).process(short_noise()), played(second)), -140);
}

TEST_P(CrossoverBehaviour, AnyControlValueIsSafe) {
    struct Range {
        std::string symbol;
        double minimum;
        double usual;
        double maximum;
    };
    std::vector<Range> ranges{{"enabled", 0, 1, 1},        {"bands", 2, 3, 4},
                              {"split1", 20, 200, 20000},  {"split2", 20, 2000, 20000},
                              {"split3", 20, 8000, 20000}, {"mono_bass", 0, 0, 1},
                              {"volume", -72, 0, 12},      {"order1", 1, 4, 32},
                              {"order2", 1, 4, 32},        {"order3", 1, 4, 32}};
    for (int band = 1; band <= max_bands; ++band) {
        ranges.push_back({numbered("level", band), -48, 0, 12});
        ranges.push_back({numbered("delay", band), 0, 0, 100});
        for (const char* toggle : {"invert", "mute", "solo"}) {
            ranges.push_back({numbered(toggle, band), 0, 0, 1});
        }
    }
    const Channels input = stereo_noise(latency() + 5000);
    const auto sound = [&](const std::string& symbol, double value) {
        return play(GetParam(), busy().with(symbol, value), input);
    };
    for (const auto& [symbol, minimum, usual, maximum] : ranges) {
        EXPECT_TRUE(sound(symbol, NAN) == sound(symbol, usual)) << symbol;
        EXPECT_TRUE(sound(symbol, -infinity) == sound(symbol, minimum)) << symbol;
        EXPECT_TRUE(sound(symbol, 1e30) == sound(symbol, maximum)) << symbol;
        EXPECT_GT(difference_db(sound(symbol, minimum), sound(symbol, maximum)), -40) << symbol;
    }
    EXPECT_TRUE(sound("bands", 2.6) == sound("bands", 3));
    EXPECT_TRUE(sound("order2", 5.4) == sound("order2", 5));
    EXPECT_TRUE(sound("mute2", 0.1) == sound("mute2", 1));
}

TEST_P(CrossoverBehaviour, ABadSampleCountsAsZeroAtRestAndInMotion) {
    Channels clean = stereo_noise(latency() + 6000);
    Channels spoilt = clean;
    for (std::size_t i = 1; i < 6000; i += 251) {
        clean[i % 2][i] = 0;
        spoilt[i % 2][i] = bad_samples[i / 251 % bad_samples.size()];
    }
    const Changes changes{{0, busy()},
                          {1000, busy().with("split2", 300)},
                          {2000, busy().with("split2", 300).with("order1", 5)}};
    EXPECT_TRUE(play(GetParam(), changes, spoilt) == play(GetParam(), changes, clean));
}

TEST_P(CrossoverBehaviour, TheTailIsNeverSubnormalAndEndsInZeros) {
    Channels input = stereo_noise(100);
    input[0][50] = std::numeric_limits<float>::denorm_min();
    std::ranges::for_each(input, [](Samples& side) { side.resize(2 * one_second); });
    for (const Controls& each : {busy(), busy().with("volume", -72).with("level1", -48)}) {
        for (const std::size_t block_frames : {13, 256}) {
            for (const Samples& output : play(GetParam(), {{0, each}}, input, block_frames)) {
                EXPECT_TRUE(std::ranges::all_of(output, [](float sample) {
                    return sample == 0 || std::isnormal(sample);
                })) << each;
                EXPECT_EQ(peak(std::span(output).last(1000)), 0) << each;
            }
        }
    }
}

/// Slow arithmetic on subnormals is what could make silence dear, and it would raise this flag.
TEST_P(CrossoverBehaviour, SilenceDoesNoArithmeticOnSubnormals) {
    Instance instance(GetParam(), busy());
    const Channels silence(2, Samples(2 * one_second));
    instance.process(stereo_noise(100));
    instance.process(silence);
    instance.process(silence);
    std::feclearexcept(FE_ALL_EXCEPT);
    instance.process(silence);
    EXPECT_EQ(std::fetestexcept(FE_UNDERFLOW), 0);
}

TEST_P(CrossoverBehaviour, TheHostsFloatingPointModeIsLeftAlone) {
    const Channels input = short_noise();
    std::fesetround(FE_UPWARD);
    play(GetParam(), {{0, busy()}, {256, busy().with("order2", 9)}}, input);
    EXPECT_EQ(std::fegetround(), FE_UPWARD);
    std::fesetround(FE_TONEAREST);
    // This would be 0 if the plugin had left subnormals flushed.
    const volatile float least = std::numeric_limits<float>::min();
    EXPECT_EQ(std::fpclassify(least / 2), FP_SUBNORMAL);
}

/// One call for all the frames, between two calls for none.
void run_once(Instance& instance, const std::array<const float*, 2>& inputs,
              const std::array<float*, output_count>& outputs, std::size_t frames) {
    instance.connect_audio(inputs, outputs);
    instance.run(0);
    instance.run(frames);
    instance.run(0);
}

std::array<float*, output_count> pointers_to(Channels& buffers) {
    std::array<float*, output_count> pointers{};
    std::ranges::transform(buffers, pointers.begin(), [](Samples& each) { return each.data(); });
    return pointers;
}

TEST_P(CrossoverBehaviour, BlocksMayBeEmptyOrHuge) {
    const Channels input = stereo_noise(100'001);
    Channels output(output_count, Samples(input[0].size()));
    Instance instance(GetParam(), busy());
    run_once(instance, {input[0].data(), input[1].data()}, pointers_to(output), input[0].size());
    EXPECT_LT(difference_db(output, play(GetParam(), busy(), input)), -130);
}

TEST_P(CrossoverBehaviour, AnyInputBufferMayBeAnyOutputBuffer) {
    const Channels input = stereo_noise(latency() + 2000);
    for (const Controls& after : {busy(), busy().with("split2", 300), busy().with("order1", 7),
                                  busy().with("enabled", 0)}) {
        const auto through = [&](std::optional<std::pair<std::size_t, std::size_t>> shared) {
            Instance instance(GetParam(), busy());
            instance.process(stereo_noise(500));
            Channels output(output_count, Samples(input[0].size()));
            std::array<const float*, 2> inputs{input[0].data(), input[1].data()};
            if (shared) {
                inputs = {(output[shared->first] = input[0]).data(),
                          (output[shared->second] = input[1]).data()};
            }
            run_once(instance.set(after), inputs, pointers_to(output), input[0].size());
            return output;
        };
        const Channels expected = through(std::nullopt);
        for (std::size_t i = 0; i < output_count; ++i) {
            EXPECT_TRUE(through(std::pair{i, i ^ 1U}) == expected) << after << i;
            EXPECT_TRUE(through(std::pair{i, (i + 3) % output_count}) == expected) << after << i;
        }
    }
}

/// As in PipeWire, where the outputs that a configuration does not list are null or share a buffer.
TEST_P(CrossoverBehaviour, AnOutputSoundsTheSameWhenTheOthersAreUnconnectedOrShareABuffer) {
    const Channels input = short_noise();
    const Channels expected = played(busy());
    Samples scrap(input[0].size());
    for (float* const unused : {static_cast<float*>(nullptr), scrap.data()}) {
        for (std::size_t kept = 0; kept < output_count; ++kept) {
            Samples output(scrap.size());
            std::array<float*, output_count> outputs{};
            outputs.fill(unused);
            outputs[kept] = output.data();
            Instance instance(GetParam(), busy());
            run_once(instance, {input[0].data(), input[1].data()}, outputs, output.size());
            EXPECT_LT(difference_db(output, expected[kept]), -130) << kept;
        }
    }
}

INSTANTIATE_TEST_SUITE_P(Each, CrossoverBehaviour, both_phases(), EitherPhase::name_of);

} // namespace
} // namespace maxflat::test::crossover
