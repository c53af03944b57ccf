// Faults that users have reported against other filters.
#include "catalogue/plugins.hpp"
#include "support/classic_recipe.hpp"
#include "support/lv2_host.hpp"
#include "support/signals.hpp"

#include <gtest/gtest.h>

namespace maxflat::test {
namespace {

using enum ControlId;

constexpr std::size_t second = 48000;

/// What a plugin that has never had any other settings makes of the signal.
Samples fresh(const Settings& settings, const Samples& signal, double rate_hz = 48000) {
    return Lv2Host(catalogue::mono.uri, rate_hz).set(settings).process(signal);
}

double late_error_db(const Samples& actual, const Samples& expected) {
    const std::size_t quarter = expected.size() / 4;
    return error_db(std::span(actual).last(quarter), std::span(expected).last(quarter));
}

double largest_step(const Samples& samples) {
    Samples steps(samples.size() - 1);
    std::transform(samples.begin() + 1, samples.end(), samples.begin(), steps.begin(),
                   std::minus<>());
    return peak(steps);
}

/// Sets the cutoff to `cutoff_hz(seconds)` every `interval` frames.
template <typename Curve>
Samples automated(Lv2Host& host, Samples signal, Curve cutoff_hz, std::size_t interval,
                  std::size_t block_frames, double rate_hz = 48000) {
    float& port = host.control("frequency");
    for (std::size_t start = 0; start < signal.size(); start += block_frames) {
        if (start % interval == 0) {
            port = static_cast<float>(cutoff_hz(static_cast<double>(start) / rate_hz));
        }
        const std::array in_place{&signal[start]};
        host.connect_audio(in_place, in_place);
        host.run(std::min(block_frames, signal.size() - start));
    }
    return signal;
}

double wobble_hz(double seconds) {
    return 1500 * std::pow(3, std::sin(2 * std::numbers::pi * seconds));
}

TEST(Faults, ASweepToTheBottomWithHighResonanceLeavesNoPopOffsetOrSilence) {
    for (const Type shape : {Type::lowpass, Type::highpass}) {
        const auto settings = Settings().set(shape).set(resonance, 36);
        Lv2Host host(catalogue::mono.uri);
        host.set(settings);
        const auto down = [](double seconds) { return 1000 * std::pow(1e-3, 4 * seconds); };
        const Samples swept = automated(host, tone(4000, 4 * second), down, 256, 256);
        EXPECT_LT(peak(std::span(swept).subspan(second / 10)), 1.2 * half_scale) << "a pop";
        const Samples rest = host.process(Samples(20 * second));
        EXPECT_LT(peak(std::span(rest).last(second)), 1e-9) << "an offset";
        const Samples signal = noise(second);
        EXPECT_LT(late_error_db(host.set(settings).process(signal), fresh(settings, signal)), -120);
    }
}

TEST(Faults, AutomationSoundsTheSameAtAHugeBlockSize) {
    constexpr std::size_t huge = 32768;
    const auto render = [](std::size_t block_frames) {
        Lv2Host host(catalogue::mono.uri);
        host.set("resonance", 12).set("glide", 300);
        return automated(host, noise(8 * huge), wobble_hz, huge, block_frames);
    };
    EXPECT_LT(error_db(render(huge), render(32)), -120);
}

TEST(Faults, AutomationAt192KilohertzIsTheSameInTimeAsAt48) {
    const auto render = [](std::size_t times, float glide_ms) {
        const double rate_hz = 48000.0 * static_cast<double>(times);
        const auto bass_wobble = [](double seconds) { return wobble_hz(seconds) / 10; };
        Lv2Host host(catalogue::mono.uri, rate_hz);
        host.set("resonance", 12).set("glide", glide_ms);
        const Samples output = automated(host, tone(150, times * second, rate_hz), bass_wobble,
                                         times * 2400, times * 240, rate_hz);
        Samples at_48_kilohertz(second);
        for (std::size_t i = 0; i < second; ++i) {
            at_48_kilohertz[i] = output[times * i];
        }
        return at_48_kilohertz;
    };
    // The two differ by about a sample's worth of glide.
    EXPECT_LT(error_db(render(4, 20), render(1, 20)), -50);
    EXPECT_GT(error_db(render(4, 5), render(1, 20)), -20)
        << "as a glide counted in frames would be";
}

TEST(Faults, OneBadSampleCountsAsZeroAndMutesNothing) {
    const auto settings = Settings().set(resonance, 18);
    Samples signal = noise(second / 4);
    signal[1000] = 0;
    const Samples expected = fresh(settings, signal);
    for (const float bad : {NAN, INFINITY, -INFINITY, 3e38F}) {
        signal[1000] = bad;
        EXPECT_LT(error_db(fresh(settings, signal), expected), -120) << bad;
    }
}

TEST(Faults, ACutoffAboveNyquistAtALowRateStillPassesTheSignal) {
    for (const double rate_hz : {8000, 11025, 22050, 32000}) {
        for (const int matched : {0, 1}) {
            const auto settings = Settings().set(frequency, 30000).set(match, matched);
            const Samples signal = tone(400, second, rate_hz);
            EXPECT_NEAR(decibels(rms(fresh(settings, signal, rate_hz)) / rms(signal)), 0, 0.01)
                << rate_hz << " Hz, match " << matched;
        }
    }
}

TEST(Faults, AResonantBassFilterAddsNoHiss) {
    constexpr double rate_hz = 192000;
    const Samples bass = tone(41, 4 * second, rate_hz);
    const auto settings = Settings().set(frequency, 30).set(resonance, 36);
    const auto exact = classic_resonant<double>(30 / rate_hz, std::pow(10, -36.0 / 40), false);
    EXPECT_LT(error_db(fresh(settings, bass, rate_hz), filtered(exact, bass)), -135);
}

TEST(Faults, NoWhineBuildsUpOverAnHour) {
    const Samples loop = noise(second);
    const auto expect_steady = [&](auto cutoff_hz) {
        Lv2Host host(catalogue::mono.uri);
        host.set("resonance", 24);
        const auto play_a_second = [&] { return automated(host, loop, cutoff_hz, 480, 480); };
        Samples early;
        for (int seconds = 0; seconds < 3599; ++seconds) {
            Samples played = play_a_second();
            if (seconds == 10) {
                early = std::move(played);
            }
        }
        EXPECT_LT(error_db(play_a_second(), early), -120);
    };
    expect_steady([](double /*seconds*/) { return 40; });
    expect_steady(wobble_hz);
}

TEST(Faults, LeavingBypassAfterControlsMovedFadesStraightToTheNewSound) {
    const Samples signal = tone(100, second / 2);
    Lv2Host host(catalogue::mono.uri);
    host.set(Settings().set(frequency, 100).set(resonance, 30).set(glide, 1000)).process(signal);
    host.set("enabled", 0).process(signal);
    const auto moved = Settings().set(frequency, 8000).set(order, 8).set(glide, 1000);
    Samples heard = host.set(Settings(moved).set(enabled, 0)).process(signal);
    const Samples back = host.set(moved).process(signal);
    heard.insert(heard.end(), back.begin(), back.end());
    EXPECT_LT(largest_step(heard), 1.02 * largest_step(signal));
    EXPECT_LT(late_error_db(back, fresh(moved, signal)), -120);
}

TEST(Faults, BypassWorksInPlace) {
    const Samples signal = noise(second / 4);
    Lv2Host apart(catalogue::mono.uri);
    Lv2Host in_place(catalogue::mono.uri);
    const auto steady = [](double /*seconds*/) { return 1000; };
    for (const float state : {1.0F, 0.0F, 0.0F, 1.0F}) {
        EXPECT_EQ(automated(in_place.set("enabled", state), signal, steady, 256, 256),
                  apart.set("enabled", state).process(signal));
    }
    in_place.set("enabled", 0).process(signal);
    EXPECT_EQ(automated(in_place, signal, steady, 256, 256), signal);
}

TEST(Faults, ARenderStartsExactlyAsPlaybackDid) {
    const auto settings = Settings().set(Type::highpass).set(frequency, 80).set(resonance, 12);
    const Samples signal = noise(second / 4);
    Lv2Host host(catalogue::mono.uri);
    const Samples playback = host.set(settings).process(signal, 128);
    const auto recipe = classic_resonant<double>(80.0 / second, std::pow(10, -12.0 / 40), true);
    EXPECT_LT(error_db(playback, filtered(recipe, signal)), -120);

    host.set(Settings().set(order, 9).set(glide, 1000).set(mix, 10)).process(noise(300));
    host.deactivate();
    host.activate();
    EXPECT_LT(error_db(host.set(settings).process(signal, 8192), playback), -120);
}

TEST(Faults, ActivatingAndRunningNothingBeforeConnectingChangesNothing) {
    Lv2Host host(catalogue::mono.uri, 48000, {.activate = false});
    const std::uint32_t ports =
        lilv_plugin_get_num_ports(Lv2World::built().plugin(catalogue::mono.uri));
    for (std::uint32_t port = 0; port < ports; ++port) {
        lilv_instance_connect_port(host.instance(), port, nullptr);
    }
    host.activate();
    host.run(0);
    lilv_instance_connect_port(host.instance(), host.index("frequency"),
                               &host.control("frequency"));
    host.set("frequency", 200).run(0);
    const Samples signal = noise(4800);
    EXPECT_EQ(host.process(signal), fresh(Settings().set(frequency, 200), signal));
}

} // namespace
} // namespace maxflat::test
