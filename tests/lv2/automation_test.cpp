// Residue, zipper, jump and click, as docs/measurements.md has them, and sweeps of every control.
#include "catalogue/plugins.hpp"
#include "core/controls/relevance.hpp"
#include "core/smoothing/switches.hpp"
#include "lv2/measure.hpp"

#include <gtest/gtest.h>

namespace maxflat::test {
namespace {

using enum ControlId;
using std::numbers::pi;

double seconds_at(std::size_t frame) {
    return static_cast<double>(frame) / one_second;
}

TEST(Automation, Residue) {
    constexpr std::size_t rate = 192000;
    const Samples output = Lv2Host(catalogue::mono.uri, rate)
                               .set(Settings().set(Type::highpass).set(frequency, 20))
                               .process(tone(997, 3 * rate, rate));
    // Over a whole number of periods, sine and cosine are orthogonal: projecting is fitting.
    const auto last = std::span(output).last(rate);
    const auto phasor = [](std::size_t i) {
        return std::polar(1.0, 2 * pi * 997 * static_cast<double>(i) / rate);
    };
    std::complex<double> fitted;
    for (std::size_t i = 0; i < rate; ++i) {
        fitted += 2.0 * last[i] / rate * std::conj(phasor(i));
    }
    Samples left(rate);
    for (std::size_t i = 0; i < rate; ++i) {
        left[i] = static_cast<float>(last[i] - (fitted * phasor(i)).real());
    }
    Worst worst;
    worst.note(decibels(rms(left) / rms(last)));
    EXPECT_NEAR(std::abs(fitted), half_scale, 1e-4);
    EXPECT_LT(worst.report("residue against the tone, dB"), -148);
}

double zipper_db(const Settings& settings) {
    const Samples output =
        render(settings, {tone(400, 3 * one_second)}, [](Settings& now, std::size_t frame) {
            now.set(frequency, 1500 * std::pow(3, std::sin(2 * pi * 2 * seconds_at(frame))));
        })[0];
    return decibels(rms(splatter(output)) / rms(std::span(output).subspan(one_second)));
}

TEST(Automation, Zipper) {
    for (const Settings& each : with_every({{}}, match)) {
        Worst worst;
        worst.note(zipper_db(each), each);
        EXPECT_LT(worst.report("zipper, dB"), -150);
    }
    Worst worst;
    for (const Settings& each : with_every(with_every({{}}, family), match)) {
        worst.note(zipper_db(each), each);
    }
    EXPECT_LT(worst.report("zipper in any family, dB"), -120);
}

TEST(Automation, TheZipperMeasureHearsAShortGlide) {
    EXPECT_GT(zipper_db(Settings().set(glide, 1)), -120);
}

TEST(Automation, Jump) {
    const Samples input = tone(110, one_second / 2);
    Worst worst;
    for (const Settings& each : with_every(
             with_every(with_every(of_types({Type::lowpass, Type::highpass}), order), family),
             match)) {
        const Samples output = render(each, {input}, [](Settings& now, std::size_t frame) {
            now.set(frequency, frame / 3072 % 2 == 0 ? 20 : 20000);
        })[0];
        worst.note(decibels(peak(output) / half_scale), each);
    }
    EXPECT_LT(worst.report("jump, dB"), 6);
}

/// Chebyshev I at order 32 has the most gain to undo between its sections, and white noise fills
/// the states of a filter that is held at the Nyquist limit.
TEST(Automation, TheSteepestFiltersSurviveTheHardestThrows) {
    const Samples input = noise(one_second / 2);
    const Cases steep = with(with_every({Settings().set(order, 32)}, type), family, {0, 2});
    Worst worst;
    for (const Settings& each : with(with_every(steep, match), glide, {1, 5, 20})) {
        for (const ControlId id : {frequency, width}) {
            const Samples output = render(each, {input}, [=](Settings& now, std::size_t frame) {
                now.set(id, frame / 3072 % 2 == 0 ? control(id).minimum : control(id).maximum);
            })[0];
            worst.note(decibels(peak(output) / half_scale), each, control(id).symbol);
        }
    }
    EXPECT_LT(worst.report("thrown from end to end, dB"), 12);
}

/// `changes` come 10 ms apart, so that each but the first is in mid-fade.
double click_db(const Settings& before, const Cases& changes) {
    const std::size_t frames = one_second * 6 / 5;
    static const Channels input{tone(400, frames), tone(300, frames)};
    constexpr std::size_t interval = 487;
    const Channels output = render(
        before, input,
        [&](Settings& now, std::size_t frame) {
            if (const std::size_t turn = frame / interval; turn >= 100) {
                now = changes[std::min(turn - 100, changes.size() - 1)];
            }
        },
        interval);
    return decibels(std::max(peak(splatter(output[0])), peak(splatter(output[1]))) / half_scale);
}

TEST(Automation, Click) {
    const Settings base = Settings().set(gain, 12);
    Worst worst;
    for (const Control& each : crossfaded_controls& filter_controls) {
        for (const Settings& other : with_every({base}, each.id)) {
            worst.note(click_db(base, {other}), "to", other);
            worst.note(click_db(other, {base}), "from", other);
        }
    }
    EXPECT_LT(worst.report("click, dB"), -128);
}

TEST(Automation, SwitchesInMidFadeDoNotClick) {
    std::mt19937 random(7);
    Worst worst;
    for (int round = 0; round < 30; ++round) {
        Cases changes(6);
        for (Settings& change : changes) {
            const Settings drawn = random_settings(random);
            for (const Control& each : crossfaded_controls& filter_controls) {
                change.set(each.id, drawn[each.id]);
            }
            change.set(enabled, random() % 4 == 0 ? 0 : 1).set(gain, 6).set(frequency, 1500);
        }
        worst.note(click_db(changes[5], changes), "round", round);
    }
    EXPECT_LT(worst.report("click in mid-fade, dB"), -110);
}

/// The peak of splatter while a control goes from end to end in a second and a half.
double step_db(const Settings& settings, const Control& swept, double first = 0) {
    static const Samples input = tone(400, 5 * one_second / 2);
    const Samples output = render(settings, {input}, [&](Settings& now, std::size_t frame) {
        const double done = std::max(seconds_at(frame) - 1, 0.0) / 1.4;
        now.set(swept.id, value_at(swept, std::lerp(first, 1.0, done)));
    })[0];
    return decibels(peak(splatter(output)) / std::max<double>(peak(output), half_scale));
}

class Sweeping : public testing::TestWithParam<ControlId> {};

TEST_P(Sweeping, LeavesNoStep) {
    const ControlId id = GetParam();
    const bool is_trim = id == mix || id == level;
    const Settings base = Settings().set(gain, 12);
    Worst worst;
    for (const Settings& each :
         with(with_every(is_trim ? with_every({base}, family) : every_type_and_family(base), match),
              order, {2, 7})) {
        if (is_relevant(id, each)) {
            worst.note(step_db(each, control(id)), each);
        }
    }
    EXPECT_LT(worst.report(std::string(control(id).symbol) + " swept, dB"), -90);
}

INSTANTIATE_TEST_SUITE_P(Automation, Sweeping,
                         testing::Values(frequency, resonance, width, gain, ripple, rejection, mix,
                                         level),
                         [](const auto& each) { return std::string(control(each.param).symbol); });

/// From 1 kHz up: a steep filter that crossed the tone would rightly ring, and carry that upwards.
TEST(Automation, TheSteepestFiltersGlidePastNyquistWithoutAStep) {
    Worst worst;
    for (const Settings& each :
         with_every(with_every({Settings().set(order, 32)}, family), match)) {
        worst.note(step_db(each, control(frequency), position_of(control(frequency), 1000)), each);
    }
    EXPECT_LT(worst.report("order 32 past Nyquist, dB"), -90);
}

TEST(Automation, MatchedRootsTradePlacesWithoutAStep) {
    const Settings high = Settings().set(match, 1).set(frequency, 26000).set(gain, 12);
    Worst worst;
    for (const Settings& each :
         with(of_types({Type::lowpass, Type::highpass, Type::lowshelf}, high), order, {2, 9})) {
        worst.note(step_db(each, control(resonance)), each);
    }
    EXPECT_LT(worst.report("resonance swept beyond Nyquist, dB"), -90);
}

} // namespace
} // namespace maxflat::test
