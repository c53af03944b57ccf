// The linear-phase plugins while their controls move.
#include "linear/rig.hpp"
#include "lv2/measure.hpp"

#include <gtest/gtest.h>

namespace maxflat::test::linear_phase {
namespace {

using enum ControlId;
using std::numbers::pi;

constexpr std::size_t frames_per_ms = 48;

double swept_hz(double frame) {
    return 1500 * std::pow(3, std::sin(2 * pi * 2 * frame / one_second));
}

std::vector<Change> sweep(Settings settings, std::size_t frames, std::size_t interval = 256) {
    std::vector<Change> changes;
    for (std::size_t frame = 0; frame < frames; frame += interval) {
        changes.push_back({frame, settings.set(frequency, swept_hz(static_cast<double>(frame)))});
    }
    return changes;
}

TEST(LinearAutomation, Zipper) {
    const Samples input = tone(400, 2 * one_second);
    for (const Settings& each : with_every({{}}, resolution)) {
        const Samples output = play(sweep(each, input.size()), {input})[0];
        Worst worst;
        worst.note(decibels(rms(splatter(output)) / rms(std::span(output).last(one_second))), each);
        EXPECT_LT(worst.report("zipper, dB"), -138);
    }
}

/// Splatter is far from the tone. Designs that took turns in steps would be heard close to it, as
/// roughness. Here that is what a tone inside the sweep gains 60 Hz or more away.
TEST(LinearAutomation, ASweepIsNotRough) {
    const Samples input = tone(1500, 2 * one_second);
    const Samples output = play(sweep(Settings().set(order, 2), input.size()), {input})[0];
    const auto power_at = [&](int hz) {
        std::complex<double> sum;
        const std::complex<double> turn = std::polar(1.0, 2 * pi * hz / one_second);
        for (const double sample : std::span(output).last(one_second)) {
            sum = sum * turn + sample;
        }
        return std::norm(sum);
    };
    double rough = 0;
    for (int away = 60; away < 300; ++away) {
        rough += power_at(1500 - away) + power_at(1500 + away);
    }
    Worst worst;
    worst.note(10 * std::log10(rough / power_at(1500)));
    EXPECT_LT(worst.report("roughness, dB"), -101);
}

/// `changes` come 10 ms apart, after the second that splatter leaves out.
double click_db(const Settings& before, const Cases& changes) {
    std::vector<Change> timed{{0, before}};
    std::size_t longest = latency_of(before);
    for (const Settings& change : changes) {
        timed.push_back({one_second + 487 * timed.size(), change});
        longest = std::max(longest, latency_of(change));
    }
    const std::size_t frames = timed.back().frame + longest * 5 / 4 + 150 * frames_per_ms;
    static const Channels tones{tone(400, 3 * one_second), tone(300, 3 * one_second)};
    const Channels output = play(timed, {Samples(tones[0].data(), tones[0].data() + frames),
                                         Samples(tones[1].data(), tones[1].data() + frames)});
    // The tones' own start is over once the taps have passed it.
    const auto settled = [&](const Samples& samples) {
        const Samples high = splatter(samples);
        const std::size_t start = std::max(2 * latency_of(before), one_second) - one_second;
        return peak(std::span(high).subspan(start));
    };
    return decibels(std::max(settled(output[0]), settled(output[1])) / half_scale);
}

TEST(LinearAutomation, Click) {
    const Settings base = Settings().set(gain, 12);
    Worst worst;
    for (const Control& each : filter_controls) {
        if (each.transition == Transition::crossfade) {
            for (const Settings& other : with_every({base}, each.id)) {
                worst.note(click_db(base, {other}), "to", other);
                worst.note(click_db(other, {base}), "from", other);
            }
        }
    }
    EXPECT_LT(worst.report("click, dB"), -116);
}

TEST(LinearAutomation, NoResolutionClicksAtASwitchOrAThrow) {
    for (const Settings& base : with_every({{}}, resolution)) {
        Worst worst;
        for (const Settings& other :
             {Settings(base).set(Type::highpass), Settings(base).set(invert, 1),
              Settings(base).set(enabled, 0), Settings(base).set(Placement::side),
              Settings(base).set(level, -24), Settings(base).set(mix, 0)}) {
            worst.note(click_db(base, {other}), other);
            worst.note(click_db(base, {other, base, Settings(other).set(order, 8)}), "in mid-fade",
                       other);
        }
        EXPECT_LT(worst.report("click, dB"), -105);
    }
}

/// At the two shortest resolutions it has only 3 or 4 ms in which to be on time.
TEST(LinearAutomation, ClickAtTheShortestGlide) {
    constexpr std::array limits_db{-76, -95, -105, -122, -122, -122, -122, -122};
    for (const Settings& base : with_every({Settings().set(glide, 1)}, resolution)) {
        Worst worst;
        worst.note(click_db(base, {Settings(base).set(Type::highpass)}), base);
        EXPECT_LT(worst.report("click, dB"), limits_db.at(std::lround(base[resolution])));
    }
}

TEST(LinearAutomation, AChangeOfResolutionDoesNotClick) {
    const auto at = [](int value) { return Settings().set(resolution, value); };
    Worst worst;
    for (int from = 0; from < 6; ++from) {
        for (const int to : {0, 3, 4, 5}) {
            worst.note(click_db(at(from), {at(to)}), from, "to", to);
        }
    }
    worst.note(click_db(at(4), {at(3), at(4)}), "and back");
    worst.note(click_db(at(0), {at(1), at(2), at(3), at(4), at(5), at(4), at(0), at(2)}), "wheel");
    worst.note(click_db(at(4).set(enabled, 0), {at(1).set(enabled, 0)}), "bypassed");
    EXPECT_LT(worst.report("click of a new resolution, dB"), -127);
}

TEST(LinearAutomation, AfterAShortDipANewResolutionIsAsIfItHadAlwaysBeen) {
    const Samples input = noise(5 * one_second / 2);
    constexpr std::size_t when = 2 * one_second;
    for (const Settings& after :
         with({Settings().set(Type::highpass).set(frequency, 30)}, resolution, {0, 3, 7})) {
        const Samples output =
            play({{0, Settings(after).set(resolution, 4)}, {when, after}}, {input})[0];
        const std::size_t whole = when + 60 * frames_per_ms + latency_of(after) / 6;
        EXPECT_LT(error_db(std::span(output).subspan(whole),
                           std::span<const float>(play(after, {input})[0]).subspan(whole)),
                  -120)
            << after;
    }
}

/// How far from where it belongs a change is first heard, and when 90 % of it is, against the time
/// that it may take. On a steady input the output is the gain itself.
double lateness(const Settings& before, const Settings& after, std::size_t when) {
    const std::size_t latency = latency_of(before);
    const double allowed = before[glide] * frames_per_ms + static_cast<double>(latency) / 4;
    const std::size_t due = when + latency;
    const Samples input(due + static_cast<std::size_t>(4 * allowed), 1);
    const Samples output = play({{0, before}, {when, after}}, {input})[0];
    const float start = output[2 * latency];
    const float way = output.back() - start;
    const auto first_beyond = [&](double share) {
        const float* found =
            std::find_if(output.data() + 2 * latency, &output.back(),
                         [&](float sample) { return (sample - start) / way > share; });
        return static_cast<double>(found - output.data()) - static_cast<double>(due);
    };
    return std::abs(way) < 0.1 ? NAN : std::max(-first_beyond(1e-4), first_beyond(0.9)) / allowed;
}

TEST(LinearAutomation, AChangeIsHeardOnTheSampleAtWhichItWasMade) {
    Worst worst;
    for (const Settings& before : with(with_every({{}}, resolution), glide, {1, 20, 100})) {
        for (std::size_t step = 0; step < 4; ++step) {
            const std::size_t when = latency_of(before) * (60 + step) / 38 + 5000;
            for (const Settings& after :
                 {Settings(before).set(Type::highpass), Settings(before).set(level, -6)}) {
                worst.note(lateness(before, after, when), after, when);
            }
        }
    }
    EXPECT_LT(worst.report("share of the allowed time"), 1);
}

/// On a steady input, the output of a switch of polarity is the fade itself.
TEST(LinearAutomation, ASwitchFadesIn20MillisecondsOrAThirdOfTheLatency) {
    for (const Settings& before : with({{}}, resolution, {0, 2, 4, 6})) {
        const std::size_t settled = 2 * latency_of(before);
        const Samples output = play({{0, before}, {settled, Settings(before).set(invert, 1)}},
                                    {Samples(2 * settled + 4800, 1)})[0];
        const auto frames =
            std::ranges::count_if(std::span(output).subspan(settled),
                                  [](float each) { return std::abs(each) < 0.99999F; });
        const double stated =
            std::max(20.0 * frames_per_ms, 0.32 * static_cast<double>(latency_of(before)));
        Worst worst;
        worst.note(static_cast<double>(frames) / stated, before);
        EXPECT_NEAR(worst.report("a switch's fade against the manual's"), 1, 0.15);
    }
}

TEST(LinearAutomation, ASwitchStaysBetweenTheTwoFilters) {
    const Settings notch = Settings().set(Type::bandstop).set(frequency, 50).set(width, 0.2);
    const Samples input = combined(1, tone(50, one_second), 0.1, tone(3000, one_second));
    Worst worst;
    for (const Settings& before : with({notch}, resolution, {0, 2, 4})) {
        // The last is a preset, whose cutoff must not sweep across either tone.
        for (const Settings& after :
             {Settings(before).set(order, 8), Settings(before).set(enabled, 0),
              Settings(before).set(Type::bandpass).set(frequency, 9000).set(level, 12)}) {
            const Samples old = play(before, {input})[0];
            const Samples fresh = play(after, {input})[0];
            const Samples output = play({{0, before}, {one_second / 2, after}}, {input})[0];
            double stray = 0;
            for (std::size_t i = 0; i < output.size(); ++i) {
                const auto [low, high] = std::minmax(old[i], fresh[i]);
                stray = std::max<double>({stray, low - output[i], output[i] - high});
            }
            worst.note(decibels(stray / half_scale), after);
        }
    }
    EXPECT_LT(worst.report("stray, dB"), -115);
}

TEST(LinearAutomation, AGlideRunsOnThroughASwitch) {
    const Samples input(one_second, 1);
    const Settings before = Settings().set(glide, 500).set(resolution, 2);
    const Settings quiet = Settings(before).set(level, -20);
    const Samples plain = play({{0, before}, {4800, quiet}}, {input})[0];
    const Samples switched = play(
        {{0, before}, {4800, quiet}, {14400, Settings(quiet).set(order, 8).set(frequency, 900)}},
        {input})[0];
    EXPECT_LT(error_db(switched, plain), -115);
}

TEST(LinearAutomation, TheOutputIsTheSameAtAnyBlockSize) {
    std::mt19937 random(5);
    const Channels input{noise(one_second, 1), noise(one_second, 2)};
    for (const int start : {0, 2, 4, 5}) {
        Settings settings = Settings().set(resolution, start);
        std::vector<Change> changes;
        for (std::size_t frame = 0; frame < one_second; frame += 1 + random() % 1500) {
            const Settings drawn = random_settings(random);
            for (const Control& each : controls_of(FilterKind::linear_phase)) {
                if (each.id != resolution && random() % 6 == 0) {
                    settings.set(each.id, drawn[each.id]);
                }
            }
            settings.set(enabled, random() % 10 == 0 ? 0 : 1);
            changes.push_back({frame, settings.set(resolution, frame < 36000 ? start : 1)});
        }
        const Channels expected = play(changes, input, 1);
        ASSERT_GT(rms(expected[0]), 0.01);
        for (const std::size_t block_frames : {2, 7, 64, 251, 8192}) {
            EXPECT_TRUE(play(changes, input, block_frames) == expected)
                << "resolution " << start << ", blocks of " << block_frames;
        }
    }
}

} // namespace
} // namespace maxflat::test::linear_phase
