// The crossovers while their controls move: zipper, click, and the bass that reaches a tweeter.
#include "crossover/rig.hpp"

namespace maxflat::test::crossover {
namespace {

using std::numbers::pi;

class CrossoverAutomation : public EitherPhase {};

Channels stereo_tone(double hz, std::size_t frames) {
    return {tone(hz, frames), tone(hz, frames)};
}

double splatter_peak_db(const Samples& output) {
    return decibels(peak(splatter(output)) / half_scale);
}

double zipper_db(Phase phase, const Controls& controls) {
    const Channels input = stereo_tone(400, 3 * one_second);
    const Changes sweep = automated(controls, "split2", input[0].size(), [](double seconds) {
        return 1500 * std::pow(3, std::sin(2 * pi * 2 * seconds));
    });
    const Samples band = play(phase, sweep, input)[left_of(2)];
    return decibels(rms(splatter(band)) / rms(std::span(band).subspan(one_second)));
}

TEST_P(CrossoverAutomation, Zipper) {
    Worst worst;
    worst.note(zipper_db(GetParam(), {}));
    EXPECT_LT(worst.report("zipper, dB"), is_linear() ? -137 : -149);
}

TEST(CrossoverZipper, TheMeasureHearsAShortGlide) {
    EXPECT_GT(zipper_db(Phase::minimum, Controls().with("glide", 1)), -120);
}

/// After a second at rest, the control goes from one value to the other in a second.
Channels dragged(Phase phase, const std::string& symbol, double from, double to) {
    const Channels input = stereo_tone(400, 5 * one_second / 2);
    const Changes drag = automated({}, symbol, input[0].size(), [=](double seconds) {
        return std::lerp(from, to, std::clamp(seconds - 1, 0.0, 1.0));
    });
    return play(phase, drag, input);
}

TEST_P(CrossoverAutomation, ADraggedDelayDoesNotCrackle) {
    const Samples band = dragged(GetParam(), "delay2", 0, 5)[left_of(2)];
    Worst worst;
    worst.note(splatter_peak_db(band));
    EXPECT_LT(worst.report("delay, dB"), is_linear() ? -128 : -137);
    const Channels input = stereo_tone(400, band.size());
    const Samples arrived = play(GetParam(), Controls().with("delay2", 5), input)[left_of(2)];
    EXPECT_LT(difference_db(band, arrived, band.size() - 4800), -120);
}

TEST_P(CrossoverAutomation, ADraggedLevelOrVolumeLeavesNoStep) {
    Worst worst;
    worst.note(splatter_peak_db(dragged(GetParam(), "level2", 0, -48)[left_of(2)]), "level2");
    worst.note(splatter_peak_db(dragged(GetParam(), "volume", 0, -72)[left_of(0)]), "volume");
    EXPECT_LT(worst.report("level and volume dragged, dB"), is_linear() ? -128 : -136);
}

/// On the worst output. `changes` come 10 ms apart, so that each but the first is in mid-fade.
double click_db(Phase phase, const Controls& before, const std::vector<Controls>& changes) {
    constexpr std::size_t frames = one_second * 3 / 2;
    static const Channels input{tone(400, frames), tone(300, frames)};
    Changes timed{{0, before}};
    for (const Controls& change : changes) {
        timed.push_back({one_second + 487 * timed.size(), change});
    }
    Samples peaks;
    for (const Samples& output : play(phase, timed, input)) {
        peaks.push_back(static_cast<float>(peak(splatter(output))));
    }
    return decibels(peak(peaks) / half_scale);
}

/// Every change of one toggle, of the number of bands and of a delay, and a choice of orders.
std::vector<Controls> single_switches() {
    const Controls usual;
    std::vector<Controls> all{usual.with("enabled", 0),   usual.with("mono_bass", 1),
                              usual.with("bands", 2),     usual.with("bands", 3),
                              usual.with("delay2", 1.25), usual.with("delay1", 100)};
    for (int band = 1; band <= max_bands; ++band) {
        for (const char* toggle : {"invert", "mute", "solo"}) {
            all.push_back(usual.with(numbered(toggle, band), 1));
        }
    }
    for (int split = 1; split < max_bands; ++split) {
        for (const int order : {1, 2, 3, 5, 8, 15, 32}) {
            all.push_back(usual.with(numbered("order", split), order));
        }
    }
    return all;
}

TEST_P(CrossoverAutomation, NoSwitchClicksInLongTakes) {
    Worst worst;
    for (const Controls& other : single_switches()) {
        worst.note(click_db(GetParam(), {}, {other}), "to", other);
        worst.note(click_db(GetParam(), other, {Controls()}), "from", other);
    }
    EXPECT_LT(worst.report("click, dB"), is_linear() ? -121 : -133);
}

TEST_P(CrossoverAutomation, NoSwitchClicksInMidFade) {
    const std::vector<Controls> switches = single_switches();
    std::mt19937 random(5);
    Worst worst;
    for (int round = 0; round < 20; ++round) {
        std::vector<Controls> changes(6);
        std::ranges::generate(changes, [&] { return switches[random() % switches.size()]; });
        worst.note(click_db(GetParam(), {}, changes), "round", round);
    }
    EXPECT_LT(worst.report("click in mid-fade, dB"), is_linear() ? -121 : -133);
}

TEST(LinearCrossover, ANewResolutionDoesNotClick) {
    const auto at = [](int value) {
        return Controls().with("delay2", 3).with("resolution", value);
    };
    Worst worst;
    for (const auto& [from, to] : {std::pair{4, 0}, {0, 4}, {3, 4}, {4, 5}, {5, 2}}) {
        worst.note(click_db(Phase::linear, at(from), {at(to)}), from, "to", to);
    }
    EXPECT_LT(worst.report("click of a new resolution, dB"), -125);
}

/// The peak of the top band under a 100 Hz tone, once the tone's own onset is over. `changes` come
/// a quarter of a second apart.
double guard_db(Phase phase, const std::vector<Controls>& changes) {
    Changes timed{{0, {}}};
    for (const Controls& change : changes) {
        timed.push_back({one_second / 4 * (1 + timed.size()), change});
    }
    const Samples top =
        play(phase, timed, stereo_tone(100, timed.back().frame + one_second / 2))[left_of(4)];
    return decibels(peak(std::span(top).subspan(one_second / 2)) / half_scale);
}

TEST_P(CrossoverAutomation, NoBassReachesTheTopBandWhenOneSplitPassesAnother) {
    const Controls usual;
    const Controls crossed = usual.with("split2", 20).with("split1", 20000);
    Worst worst;
    worst.note(guard_db(GetParam(), {usual.with("split2", 20), crossed, usual}), "in turn");
    worst.note(guard_db(GetParam(), {usual.with("split1", 20000), crossed, usual}), "split1 first");
    worst.note(guard_db(GetParam(), {crossed, usual}), "at once");
    EXPECT_LT(worst.report("guard, dB"), is_linear() ? -127 : -113);
}

TEST_P(CrossoverAutomation, NoBassReachesTheTopBandThroughABypassOrASwitch) {
    Worst worst;
    for (const Controls& other : single_switches()) {
        if (other["order3"] >= 4) {
            worst.note(guard_db(GetParam(), {other, {}}), other);
        }
    }
    const Controls preset = Controls().with_splits(60, 300, 7000).with_orders(8).with("delay4", 2);
    worst.note(guard_db(GetParam(), {preset, {}}), preset);
    EXPECT_LT(worst.report("guard through switches, dB"), is_linear() ? -123 : -142);
}

/// On a steady input the lowest band is its gain.
Samples gain_after(Phase phase, const Controls& before, const Controls& after) {
    const Samples band = play(phase, {{0, before}, {one_second / 2, after}},
                              Channels(2, Samples(one_second, 1)))[left_of(1)];
    return {band.begin() + one_second / 2, band.end()};
}

TEST(CrossoverGlide, LevelAndVolumeCoverNinetyPercentInTheirTime) {
    for (const char* symbol : {"level1", "volume"}) {
        for (const std::size_t glide_ms : {1, 20, 400}) {
            const Controls before = Controls().with("glide", static_cast<double>(glide_ms));
            const Samples gain = gain_after(Phase::minimum, before, before.with(symbol, -20));
            EXPECT_NEAR(decibels(gain[48 * glide_ms - 1]), -18, 0.05) << symbol << glide_ms;
        }
    }
}

/// Far above a split of order 2, the level of the band below it goes with the split's square.
TEST(CrossoverGlide, ASplitCoversNinetyPercentInItsTime) {
    const Controls before =
        Controls().with("bands", 2).with("order1", 2).with("split1", 200).with("glide", 100);
    const Samples band = play(Phase::minimum, {{0, before}, {4800, before.with("split1", 400)}},
                              stereo_tone(12000, 12000))[left_of(1)];
    const auto level_at = [&](std::size_t i) { return std::hypot(band[i - 2], band[i - 1]); };
    EXPECT_NEAR(std::log2(level_at(9600) / level_at(4800)) / 2, 0.9, 0.005);
}

TEST(LinearCrossover, AChangeIsHeardOnTheSampleAtWhichItWasMade) {
    constexpr std::size_t due = latency_of(Phase::linear);
    constexpr std::size_t allowed = std::size_t{20} * 48 + due / 4;
    const Controls usual;
    for (const Controls& after : {usual.with("level1", -6), usual.with("volume", -6),
                                  usual.with("mute1", 1), usual.with("invert1", 1)}) {
        const Samples gain = gain_after(Phase::linear, usual, after);
        const auto done_at = [&](std::size_t i) { return (gain[i] - 1) / (gain_of(after, 1) - 1); };
        EXPECT_NEAR(done_at(due - allowed), 0, 1e-4) << after;
        EXPECT_NEAR(done_at(due + allowed), 1, 0.1) << after;
    }
}

INSTANTIATE_TEST_SUITE_P(Each, CrossoverAutomation, both_phases(), EitherPhase::name_of);

} // namespace
} // namespace maxflat::test::crossover
