// A switch sounds as if both crossovers had always been running. The expected sound is that of two
// instances which never switch.
#include "crossover/rig.hpp"

namespace maxflat::test::crossover {
namespace {

/// Every output for 0.4 s, from the moment at which one of three instances is switched.
class Switched {
public:
    /// The right side has less of the tone, so that it differs from the mean of both.
    Switched(Phase phase, const Controls& before, const Controls& after, double tone_hz) {
        constexpr std::size_t when = 4 * one_second;
        Channels input(2, tone(tone_hz, when + one_second * 2 / 5));
        std::ranges::for_each(input[1], [](float& sample) { sample *= 0.3F; });
        const auto from = [&](const Controls& first, const Controls& second) {
            Instance instance(phase, first);
            // Nothing of the lead-in is kept, so its outputs stay unconnected.
            const std::array<float*, output_count> nowhere{};
            for (std::size_t frame = 0; frame < when; frame += 1000) {
                instance.connect_audio(
                    std::array<const float*, 2>{&input[0][frame], &input[1][frame]}, nowhere);
                instance.run(1000);
            }
            return instance.set(second).process({Samples(input[0].begin() + when, input[0].end()),
                                                 Samples(input[1].begin() + when, input[1].end())});
        };
        always_old_ = from(before, before);
        always_new_ = from(after, after);
        heard_ = from(before, after);
    }

    /// The furthest that any output from this one on lies outside the span of the other two.
    [[nodiscard]] double stray_db(std::size_t first_output = 0) const {
        Samples strays;
        for (std::size_t output = first_output; output < output_count; ++output) {
            for (std::size_t i = 0; i < heard_[output].size(); ++i) {
                const auto [low, high] =
                    std::minmax(always_old_[output][i], always_new_[output][i]);
                strays.push_back(heard_[output][i] - std::clamp(heard_[output][i], low, high));
            }
        }
        return decibels(peak(strays) / half_scale + 1e-10);
    }

    /// What is left of the old sound from this time on.
    [[nodiscard]] double left_db(double seconds) const {
        return difference_db(heard_, always_new_, std::lround(seconds * one_second));
    }

    /// How far the outputs are from sharing one fade: at each frame, the one that fits them best.
    [[nodiscard]] double out_of_step_db() const {
        Samples misfits;
        for (std::size_t i = 0; i < heard_[0].size(); ++i) {
            const auto way = [&](std::size_t output) {
                return static_cast<double>(always_new_[output][i]) - always_old_[output][i];
            };
            const auto gone = [&](std::size_t output) {
                return static_cast<double>(heard_[output][i]) - always_old_[output][i];
            };
            double product = 0;
            double square = 1e-30;
            for (std::size_t output = 0; output < output_count; ++output) {
                product += gone(output) * way(output);
                square += way(output) * way(output);
            }
            for (std::size_t output = 0; output < output_count; ++output) {
                misfits.push_back(
                    static_cast<float>(gone(output) - product / square * way(output)));
            }
        }
        return decibels(peak(misfits) / half_scale);
    }

private:
    Channels always_old_;
    Channels always_new_;
    Channels heard_;
};

struct Case {
    Controls before;
    Controls after;
    double tone_hz;
};

std::vector<Case> switches_of_the_splits() {
    const Controls usual;
    const Controls steep = usual.with("split1", 40).with("order1", 16);
    return {{usual, usual.with("order1", 8), 110},
            {usual, usual.with("order2", 5), 900},
            {usual, usual.with("order3", 32), 6100},
            {usual, usual.with("bands", 2), 1500},
            {usual.with("bands", 3), usual, 5000},
            {steep, steep.with("order1", 17), 38},
            {steep.with("bands", 2), steep, 45},
            {usual, usual.with_splits(60, 300, 12000).with_orders(8), 200}};
}

class CrossoverSwitch : public EitherPhase {};

TEST_P(CrossoverSwitch, AllBandsFadeOnOneClockFromTheOldSoundToTheNew) {
    Worst stray;
    Worst out_of_step;
    Worst late;
    for (const auto& [before, after, tone_hz] : switches_of_the_splits()) {
        const Switched switched(GetParam(), before, after, tone_hz);
        stray.note(switched.stray_db(), before, "to", after);
        out_of_step.note(switched.out_of_step_db(), before, "to", after);
        late.note(switched.left_db(is_linear() ? 0.15 : 0.1), before, "to", after);
    }
    EXPECT_LT(stray.report("stray, dB"), -133);
    EXPECT_LT(out_of_step.report("out of step, dB"), -130);
    EXPECT_LT(late.report("left after its time, dB"), -120);
}

/// So a new delay bends no pitch, and a band comes back from silence as if it had been playing.
TEST_P(CrossoverSwitch, ATogglesOrADelaysFadeStaysBetweenTheOldSoundAndTheNew) {
    const Controls usual;
    Worst stray;
    for (const Controls& other :
         {usual.with("enabled", 0), usual.with("invert1", 1), usual.with("mute1", 1),
          usual.with("solo3", 1), usual.with("mono_bass", 1), usual.with("delay1", 4),
          usual.with("delay2", 97)}) {
        for (const auto& [before, after] : {std::pair{usual, other}, std::pair{other, usual}}) {
            const Switched switched(GetParam(), before, after, 130);
            stray.note(switched.stray_db(), before, "to", after);
            EXPECT_LT(switched.left_db(0.3), -100) << before << "to " << after;
        }
    }
    EXPECT_LT(stray.report("stray of a toggle or a delay, dB"), -133);
}

INSTANTIATE_TEST_SUITE_P(Each, CrossoverSwitch, both_phases(), EitherPhase::name_of);

TEST(CrossoverSwitchTime, AQuickSwitchIsCompleteWithinFiftyMilliseconds) {
    const Controls high = Controls().with_splits(1000, 3000, 8000);
    EXPECT_LT(Switched(Phase::minimum, high, high.with("order1", 2), 900).left_db(0.05), -100);
}

/// Whether the slowest pole dies away by 80 dB in 2 s.
bool is_measurable(const Controls& controls) {
    for (int split = 1; split < controls.bands(); ++split) {
        const Complex pole = poles_of(static_cast<int>(controls.of("order", split))).front() *
                             tangent_of(controls, split, one_second);
        if (decibels(std::abs((1.0 + pole) / (1.0 - pole))) * 2 * one_second > -80) {
            return false;
        }
    }
    return true;
}

struct Search {
    const char* name;
    /// In a preset all the controls change, the bands' own included. Otherwise one switch does.
    bool is_preset;
    bool has_delays;
};

class CrossoverSearch : public testing::TestWithParam<Search> {
public:
    static Controls measurable(std::mt19937& random) {
        Controls controls;
        do {
            controls = with_random_bands(random_splits(random), random);
        } while (!is_measurable(controls));
        for (int band = 1; band <= max_bands && !GetParam().has_delays; ++band) {
            controls = controls.with(numbered("delay", band), 0);
        }
        return controls;
    }
};

TEST_P(CrossoverSearch, FindsNoStrayInLongTakes) {
    std::mt19937 random(6);
    Worst stray;
    Worst late;
    // A band's fade is delayed with it, so the sum of unequally delayed bands is no one crossfade.
    const std::size_t first_output = GetParam().has_delays ? 2 : 0;
    for (int round = 0; round < 30;) {
        const Controls before = measurable(random);
        const Controls drawn = measurable(random);
        const std::string symbol =
            round % 4 == 0 ? "bands" : numbered("order", 1 + round % (before.bands() - 1));
        const Controls after = GetParam().is_preset ? drawn : before.with(symbol, drawn[symbol]);
        if (before[symbol] != after[symbol] && is_measurable(after)) {
            const double near = std::exp2(std::uniform_real_distribution(-0.3, 0.3)(random));
            const double tone_hz = near * after.of("split", 1 + round % (after.bands() - 1));
            const Switched switched(Phase::minimum, before, after, std::min(tone_hz, 23000.0));
            stray.note(switched.stray_db(first_output), before, "to", after, tone_hz);
            late.note(switched.left_db(GetParam().has_delays ? 0.2 : 0.1), before, "to", after,
                      tone_hz);
            ++round;
        }
    }
    EXPECT_LT(stray.report("stray at random, dB"), -133);
    EXPECT_LT(late.report("left after its time, dB"), -120);
}

INSTANTIATE_TEST_SUITE_P(Each, CrossoverSearch,
                         testing::Values(Search{"Switches", false, false},
                                         Search{"Presets", true, false},
                                         Search{"SwitchesWithDelays", false, true}),
                         [](const auto& each) { return each.param.name; });

} // namespace
} // namespace maxflat::test::crossover
