// What a listener would hear of modulation besides the sweep itself.
#include "modulation/reading.hpp"
#include "support/formulas.hpp"

#include <gtest/gtest.h>

namespace maxflat::test {
namespace {

using enum ControlId;
using std::numbers::pi;

/// The sweep of the zipper measure in docs/measurements.md.
Settings sweeping() {
    return Settings().set(frequency, 1500).set(lfo_depth, std::log2(3)).set(lfo_rate, 2);
}

double splatter_peak_db(const Samples& output) {
    return decibels(peak(splatter(output)) / half_scale);
}

TEST(Modulation, Zipper) {
    for (const Settings& each : with_every({sweeping()}, match)) {
        const Samples output = render(each, tone(400, 3 * one_second));
        Worst worst;
        worst.note(decibels(rms(splatter(output)) / rms(output)), each);
        EXPECT_LT(worst.report("zipper under the LFO, dB"), -150);
    }
}

TEST(Modulation, Edges) {
    Worst worst;
    for (const Settings& each : with_every(with({sweeping()}, lfo_shape, {2, 3, 4}), match)) {
        worst.note(splatter_peak_db(render(each, tone(400, 5 * one_second))), each);
    }
    EXPECT_LT(worst.report("edges, dB"), -113);
}

/// Every kind of jump, in the middle of a sweep by the LFO and the envelope.
TEST(Modulation, NoChangeClicks) {
    std::vector<Cue> changes{at(0, rolling(12.34, 133)), at(0, Midi{0x90, 72, 100}),
                             at(0, frequency, 700), at(0, order, 5), at(0, match, 1)};
    for (const Control& each :
         catalogue::keyed.controls - filter_controls - ControlSet{envelope_sensitivity}) {
        const double other = each.is_whole() ? each.maximum : each.default_value;
        changes.push_back(at(0, each.id, each.id == lfo_sync ? 11 : other));
    }
    changes.push_back(at(0, envelope_sensitivity, -12)); // the formula has a corner at its ceiling
    changes.push_back(at(0, lfo_phase, 200));
    changes.push_back(at(0, lfo_spread, 120));
    const Settings base = sweeping()
                              .set(envelope_depth, 1)
                              .set(envelope_sensitivity, 0)
                              .set(key_tracking, 100)
                              .set(lfo_restart, 1);
    Worst worst;
    for (std::size_t i = 0; i < changes.size(); ++i) {
        Lv2Host host(catalogue::keyed.uri);
        // A whole number of the tone's periods.
        Samples output = host.set(base).process(Channels(2, tone(400, 55200)))[1];
        changes[i].action(host);
        const Samples rest = host.process(Channels(2, tone(400, 12000)))[1];
        output.insert(output.end(), rest.begin(), rest.end());
        worst.note(splatter_peak_db(output), "change", i);
    }
    EXPECT_LT(worst.report("click under modulation, dB"), -90);
}

/// What is left of the last second once these tones are fitted and removed, against all of it.
double impurity_db(const Samples& output, const std::vector<double>& tones_hz) {
    const auto last = std::span(output).last(one_second);
    Samples left(last.begin(), last.end());
    for (const double hz : tones_hz) {
        const auto phasor = [=](std::size_t i) {
            return std::polar(1.0, 2 * pi * hz * static_cast<double>(i) / one_second);
        };
        std::complex<double> fitted;
        for (std::size_t i = 0; i < one_second; ++i) {
            fitted += 2.0 * last[i] / one_second * std::conj(phasor(i));
        }
        for (std::size_t i = 0; i < one_second; ++i) {
            left[i] -= static_cast<float>((fitted * phasor(i)).real());
        }
    }
    return decibels(rms(left) / rms(last));
}

TEST(Modulation, Purity) {
    const Samples single = tone(110, 3 * one_second);
    Samples both = tone(55, single.size());
    std::transform(both.begin(), both.end(), single.begin(), both.begin(), std::plus<>());
    Worst worst;
    for (const Samples& input : {single, both}) {
        const Settings half_open = Settings()
                                       .set(envelope_depth, 3)
                                       .set(envelope_sensitivity, decibels(0.5 / peak(input)));
        for (const Settings& each :
             with(with({half_open}, frequency, {40, 1000}), envelope_release, {5, 200})) {
            worst.note(impurity_db(render(each, input), {55, 110}), each, peak(input));
        }
    }
    EXPECT_LT(worst.report("purity, dB"), -96);
}

TEST(Modulation, PeakInLongTakes) {
    Worst worst;
    const Settings deep = Settings().set(lfo_depth, 4).set(resonance, 6);
    for (const Settings& each :
         with(with({deep}, order, {4, 32}), lfo_rate, log_spaced(0.25, 500, 60))) {
        const std::size_t frames = one_second * (each[lfo_rate] < 2 ? 4 : 1);
        worst.note(decibels(peak(render(each, tone(110, frames))) / half_scale), each);
    }
    EXPECT_LT(worst.report("peak, dB"), 10);
}

TEST(Modulation, WithItsDepthsAtZeroTheOtherControlsAreUnheard) {
    std::mt19937 random(5);
    Settings idle;
    for (const Control& each : catalogue::mono.controls - filter_controls) {
        idle.set(each.id, random_value(each.id, random));
    }
    const Samples input = noise(5000);
    EXPECT_EQ(render(idle.set(lfo_depth, 0).set(envelope_depth, 0), input), render({}, input));
}

TEST(Modulation, OnceTurnedOffItLeavesThePlainFilter) {
    const Channels input{noise(one_second), noise(one_second, 2)};
    for (const Settings& plain : with_every({Settings()}, match)) {
        const Settings busy = Settings(plain)
                                  .set(lfo_depth, 3)
                                  .set(lfo_rate, 90)
                                  .set(lfo_spread, 70)
                                  .set(envelope_depth, -2);
        const Channels heard = render(busy, input, [&](Settings& now, std::size_t frame) {
            now = frame > 10000 ? plain : now;
        });
        const Channels expected = render(plain, input, [](Settings&, std::size_t) {});
        EXPECT_LT(error_db(std::span(heard[1]).last(20000), std::span(expected[1]).last(20000)),
                  -130);
    }
}

/// Noise in bursts, so that the envelope moves.
Samples bursts(std::size_t frames, unsigned seed) {
    Samples samples = noise(frames, seed);
    for (std::size_t i = 0; i < frames; ++i) {
        samples[i] *= static_cast<float>(std::exp(-static_cast<double>(i % 5003) / 900));
    }
    return samples;
}

Channels play_at_random(unsigned seed, std::size_t block_frames) {
    constexpr std::size_t interval = 1013;
    std::mt19937 random(seed);
    const auto below = [&](unsigned limit) { return static_cast<std::uint8_t>(random() % limit); };
    const Channels input{noise(interval, 1), noise(interval, 2)};
    const Samples key = bursts(30 * interval, 3);
    Lv2Host host(catalogue::keyed.uri);
    host.set(
        Settings().set(lfo_depth, 1).set(envelope_depth, 1).set(key_tracking, 50).set(glide, 5));
    host.set("match", static_cast<float>(seed % 2)).set("lfo_shape", static_cast<float>(seed % 6));
    Channels output(2);
    for (auto next = key.begin(); next != key.end(); next += interval) {
        for (const Control& each : catalogue::keyed.controls - filter_controls) {
            if (below(6) == 0) {
                const double value = random_value(each.id, random);
                host.set(each.symbol,
                         static_cast<float>(each.unit == Unit::octave ? value / 4 : value));
            }
        }
        host.set("frequency", static_cast<float>(500 + below(200)))
            .set("order", below(8) == 0 ? 3 : 4);
        host.send_midi(random() % interval,
                       {0x90, static_cast<std::uint8_t>(50 + below(20)), below(3)});
        if (below(4) == 0) {
            const std::size_t frame = random() % interval;
            host.send_position(frame, rolling(below(100), 133.7));
        }
        const Samples side(next, next + interval);
        const Channels piece = host.process({input[0], input[1], side, side}, block_frames);
        output[0].insert(output[0].end(), piece[0].begin(), piece[0].end());
        output[1].insert(output[1].end(), piece[1].begin(), piece[1].end());
    }
    return output;
}

TEST(Modulation, SoundsTheSameAtAnyBlockSizeWithEventsInMidBlock) {
    Worst worst;
    for (unsigned seed = 1; seed <= 8; ++seed) {
        const Channels expected = play_at_random(seed, 1013);
        for (const std::size_t block_frames : {1U, 7U, 64U, 300U}) {
            const Channels output = play_at_random(seed, block_frames);
            worst.note(error_db(output[0], expected[0]), seed, block_frames);
            worst.note(error_db(output[1], expected[1]), seed, block_frames);
        }
    }
    EXPECT_LT(worst.report("between block sizes, dB"), -120);
}

/// Every type and family, with the LFO and the envelope as wild as they go.
TEST(Modulation, NothingBlowsUpInLongTakes) {
    std::mt19937 random(9);
    const Samples input = bursts(one_second / 2, 1);
    Worst worst;
    for (int round = 0; round < 600; ++round) {
        Settings settings =
            random_settings(random).set(level, 0).set(mix, 100).set(resonance, 0).set(gain, -12);
        for (const Control& each : catalogue::mono.controls - filter_controls) {
            settings.set(each.id, each.id == lfo_sync ? 0 : random_value(each.id, random));
        }
        worst.note(decibels(peak(render(settings, input)) / half_scale), settings);
    }
    EXPECT_LT(worst.report("peak under any modulation, dB"), 18);
}

} // namespace
} // namespace maxflat::test
