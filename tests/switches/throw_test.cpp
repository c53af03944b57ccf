// Several continuous controls thrown at once, on white noise.
#include "catalogue/plugins.hpp"
#include "lv2/measure.hpp"

#include <gtest/gtest.h>

namespace maxflat::test {
namespace {

using enum ControlId;

constexpr ControlSet thrown{frequency, resonance, width, gain, ripple, rejection};
constexpr std::size_t window = 12000;

/// The peak once the controls have been set from `before` to `after`.
double peak_db(const Settings& before, const Settings& after, double rate_hz) {
    static const Samples lead_in = noise(window);
    static const Samples input = noise(window, 2);
    Lv2Host host(catalogue::mono.uri, rate_hz);
    host.set(before).process(lead_in);
    return decibels(peak(host.set(after).process(input)) + 1e-9); // a narrow band may be silent
}

/// The loudest of the settings that lie evenly from one end to the other, each at rest.
double loudest_db(const Settings& before, const Settings& after, double rate_hz, int steps) {
    double loudest = -HUGE_VAL;
    for (int step = 0; step <= steps; ++step) {
        Settings between = before;
        for (const Control& each : thrown) {
            between.set(each.id, value_at(each, std::lerp(position_of(each, before[each.id]),
                                                          position_of(each, after[each.id]),
                                                          static_cast<double>(step) / steps)));
        }
        loudest = std::max(loudest, peak_db(between, between, rate_hz));
    }
    return loudest;
}

TEST(Throw, ALeapOfFrequencyAndGainIsNoLouderThanItsEnds) {
    Settings before = Settings().set(Type::tilt).set(Family::elliptic).set(order, 3).set(match, 1);
    before.set(glide, 1.5).set(frequency, 252).set(gain, -26);
    const Settings after = Settings(before).set(frequency, 22284).set(gain, 33.5);
    Worst worst;
    worst.note(peak_db(before, after, 44100) - loudest_db(before, after, 44100, 1));
    EXPECT_LT(worst.report("thrown tilt above its ends, dB"), 0.1);
}

/// At DC a low shelf's level is its gain. Three octaves take 11.5 ms at the top speed.
TEST(Throw, GainWaitsForAFrequencyThatHasATopSpeed) {
    const Settings before = Settings()
                                .set(Type::lowshelf)
                                .set(order, 1)
                                .set(match, 1)
                                .set(glide, 1)
                                .set(frequency, 2000);
    Lv2Host host(catalogue::mono.uri);
    host.set(before).process(Samples(1000, 1));
    const Samples output = host.set("frequency", 16000).set("gain", -20).process(Samples(552, 1));
    EXPECT_NEAR(decibels(output.back()), -18, 0.2);
}

/// The gain keeps pace, so the level at a band shelf's centre shows how far both have come.
TEST(Throw, WidthHasATopSpeed) {
    const Settings before =
        Settings().set(Type::bandshelf).set(order, 1).set(glide, 1).set(frequency, 12000);
    Lv2Host host(catalogue::mono.uri);
    host.set(before).process(tone(12000, 1000));
    const Samples output = host.set("width", 4).set("gain", -3).process(tone(12000, 4800));
    const auto width_at = [&](std::size_t frame) {
        const double gain_db = decibels(std::hypot(output[frame], output[frame + 1]) / half_scale);
        return std::pow(4, gain_db / -3);
    };
    Worst worst;
    for (std::size_t frame = 0; frame + 50 < output.size(); frame += 48) {
        worst.note((width_at(frame + 48) - width_at(frame)) * 1000, frame);
    }
    EXPECT_NEAR(worst.report("width's top speed, octaves a second"), 190, 20);
}

/// Random settings, and the same with some controls thrown.
std::pair<Settings, Settings> random_throw(ControlSet which, std::mt19937& random) {
    Settings before = random_settings(random).set(mix, 100).set(level, 0);
    before.set(glide, std::min<double>(before[glide], 20));
    Settings after = before;
    for (const Control& each : which) {
        after.set(each.id, random_value(each.id, random));
    }
    return {before, after};
}

/// Three that jump at once are taken for a preset, and made as a switch.
TEST(ThrowSearch, FindsNoThreeThatAreLouderThanTheirEnds) {
    std::mt19937 random(3);
    Worst worst;
    for (int round = 0; round < 300; ++round) {
        auto [before, after] = random_throw(thrown, random);
        for (const ControlId id : {frequency, resonance, gain}) {
            const double away = std::fmod(position_of(control(id), before[id]) + 0.5, 1);
            after.set(id, value_at(control(id), away));
        }
        worst.note(peak_db(before, after, 48000) - loudest_db(before, after, 48000, 1), before,
                   "to", after);
    }
    EXPECT_LT(worst.report("three or more thrown, above both ends, dB"), 0.1);
}

/// The bounds that the manual states.
TEST(ThrowSearch, FindsFewPairsLouderThanTheirEndsAndNoneBeyondTheBound) {
    constexpr int throws = 4000;
    constexpr std::array pairs{ControlSet{frequency, resonance}, ControlSet{frequency, width},
                               ControlSet{frequency, gain}, ControlSet{resonance, gain},
                               ControlSet{width, gain}};
    std::mt19937 random(3);
    Worst above_path;
    int loud = 0;
    for (int round = 0; round < throws; ++round) {
        const double rate_hz = round % 2 == 0 ? 44100 : 48000;
        const auto [before, after] = random_throw(pairs[round % pairs.size()], random);
        const double heard_db = peak_db(before, after, rate_hz);
        if (!(heard_db <= loudest_db(before, after, rate_hz, 1) + 6)) {
            ++loud;
            above_path.note(heard_db - loudest_db(before, after, rate_hz, 12), before, "to", after);
        }
    }
    std::cout << "figure: throws more than 6 dB above both ends: " << loud << '\n';
    EXPECT_LT(loud, throws * 3 / 100);
    EXPECT_LT(above_path.report("thrown, above every setting on the way, dB"), 16);
}

} // namespace
} // namespace maxflat::test
