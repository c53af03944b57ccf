// A switch sounds as if both filters had always been running. The expected sound is that of two
// instances which never switch.
#include "catalogue/plugins.hpp"
#include "core/design/response.hpp"
#include "core/smoothing/switches.hpp"
#include "lv2/measure.hpp"

#include <gtest/gtest.h>

namespace maxflat::test {
namespace {

using enum ControlId;

/// The tone's frequency may be 0. The right channel has less of it, so that mid and side differ.
struct Scene {
    double tone_hz;
    double rate_hz = 48000;
    double seconds_after = 0.15;
    double seconds_before = 4;

    [[nodiscard]] std::size_t frames(double seconds) const {
        return static_cast<std::size_t>(std::round(seconds * rate_hz));
    }

    [[nodiscard]] Channels input(std::size_t first, std::size_t count) const {
        const double angle = 2 * std::numbers::pi * tone_hz / rate_hz;
        const auto turn = std::polar(1.0, angle);
        auto phasor = std::polar<double>(half_scale, angle * static_cast<double>(first));
        Channels channels(2, Samples(count));
        for (std::size_t i = 0; i < count; ++i, phasor *= turn) {
            channels[0][i] = static_cast<float>(phasor.real());
            channels[1][i] = static_cast<float>(phasor.real() * 0.3);
        }
        return channels;
    }
};

/// An instance that has heard the scene's tone for a long time.
class Played {
public:
    Played(const Scene& scene, const Settings& settings)
        : scene_(scene), host_(catalogue::stereo.uri, scene.rate_hz) {
        const std::size_t total = scene.frames(scene.seconds_before);
        for (host_.set(settings); frame_ < total;) {
            next(std::min<std::size_t>(total - frame_, 8192));
        }
    }

    Channels next(std::size_t frames) {
        frame_ += frames;
        return host_.process(scene_.input(frame_ - frames, frames), 1000);
    }

    /// The rest of the scene, with one of `changes` at the start and then every `interval` seconds.
    Channels rest(const Cases& changes = {}, double interval = 0) {
        Channels output(2);
        const std::size_t total = scene_.frames(scene_.seconds_after);
        for (std::size_t i = 0; output[0].size() < total; ++i) {
            if (i < changes.size()) {
                host_.set(changes[i]);
            }
            const Channels piece =
                next(i + 1 < changes.size() ? scene_.frames(interval) : total - output[0].size());
            output[0].insert(output[0].end(), piece[0].begin(), piece[0].end());
            output[1].insert(output[1].end(), piece[1].begin(), piece[1].end());
        }
        return output;
    }

    Lv2Host& host() { return host_; }

private:
    Scene scene_;
    Lv2Host host_;
    std::size_t frame_ = 0;
};

/// How far `heard` lies outside the span of the others, from frame `first` on, against the loudest
/// of them and the tone.
double stray_db(const Channels& heard, const std::vector<Channels>& others, std::size_t first = 0) {
    double loudest = half_scale;
    double furthest = 0;
    for (std::size_t channel = 0; channel < heard.size(); ++channel) {
        for (std::size_t i = first; i < heard[channel].size(); ++i) {
            double low = HUGE_VAL;
            double high = -HUGE_VAL;
            for (const Channels& other : others) {
                low = std::min<double>(low, other[channel][i]);
                high = std::max<double>(high, other[channel][i]);
            }
            loudest = std::max({loudest, high, -low});
            furthest = std::max({furthest, heard[channel][i] - high, low - heard[channel][i]});
        }
    }
    return decibels(std::max(furthest / loudest, 1e-10));
}

/// How many dB the slowest pole loses in a second.
double decay_db(const Settings& settings, double rate_hz) {
    double radius = 0;
    for (const Biquad& row : Response(settings, rate_hz).biquads()) {
        const auto root = std::sqrt(std::complex(row[4] * row[4] - 4 * row[5]));
        radius = std::max({radius, std::abs(row[4] + root) / 2, std::abs(row[4] - root) / 2});
    }
    return -decibels(radius) * rate_hz;
}

struct Findings {
    Worst stray;
    /// What is left of the old filter when the switch should be complete.
    Worst late;

    void note(const Scene& scene, const Settings& before, const Settings& after) {
        const Channels always_new = Played(scene, after).rest();
        const Channels heard = Played(scene, before).rest({after});
        const Channels always_old = Played(scene, before).rest();
        const bool is_quick = !after.enabled() || decay_db(after, scene.rate_hz) * 0.02 >= 100;
        stray.note(stray_db(heard, {always_old, always_new}), before, "to", after, scene.tone_hz,
                   scene.rate_hz);
        late.note(stray_db(heard, {always_new}, scene.frames(is_quick ? 0.05 : 0.1)), before, "to",
                  after, scene.tone_hz, scene.rate_hz);
    }

    void expect_none(const std::string& what, double stray_limit_db = -60) const {
        EXPECT_LE(stray.report("stray " + what + ", dB"), stray_limit_db);
        EXPECT_LE(late.report("left after its time " + what + ", dB"), -60);
    }
};

Settings filter(Type shape, double frequency_hz, int poles = 4) {
    return Settings().set(shape).set(frequency, frequency_hz).set(order, poles);
}

Settings hum_notch() {
    return filter(Type::bandstop, 50).set(width, 0.2);
}

TEST(Switch, LeavesNoHoleLeakOrThumpInTheBass) {
    const Settings steep = filter(Type::lowpass, 80, 16);
    const Settings band = filter(Type::bandpass, 100).set(width, 1.0 / 3);
    Findings findings;
    findings.note({45}, steep, Settings(steep).set(order, 17));
    findings.note({45}, Settings(steep).set(enabled, 0), steep);
    findings.note({45}, steep, Settings(steep).set(match, 1));
    findings.note({45}, steep, Settings(steep).set(invert, 1));
    findings.note({45}, steep, Settings(steep).set(Placement::side));
    findings.note({60}, filter(Type::lowpass, 120, 31), filter(Type::lowpass, 120, 32));
    findings.note({100}, band, Settings(band).set(order, 5));
    findings.note({50, 48000, 1}, hum_notch(), hum_notch().set(order, 5));
    findings.note({0}, filter(Type::highpass, 20), filter(Type::highpass, 20, 5));
    findings.expect_none("in the bass");
}

TEST(Switch, APresetsControlsBelongToTheNewFilterAlone) {
    Findings findings;
    findings.note({1000}, filter(Type::highshelf, 10000).set(gain, 12),
                  filter(Type::lowshelf, 60).set(gain, 12));
    findings.note({100}, Settings().set(gain, 24).set(glide, 200),
                  filter(Type::lowshelf, 200).set(gain, -6).set(glide, 200));
    findings.note({100}, Settings().set(level, 12).set(mix, 20), filter(Type::highpass, 300));
    findings.expect_none("with presets");
}

TEST(Switch, APresetsModulationBelongsToTheNewFilterAlone) {
    const Scene scene{900};
    const Settings wobble = Settings().set(lfo_depth, 1).set(lfo_rate, 0.5);
    const Settings plain = filter(Type::highpass, 700).set(LfoShape::square).set(lfo_rate, 40);
    EXPECT_LE(stray_db(Played(scene, wobble).rest({plain}),
                       {Played(scene, wobble).rest(), Played(scene, plain).rest()}),
              -60);
}

TEST(Switch, TheStrayMeasureHearsAFilterThatStartsFromSilence) {
    const Scene scene{50};
    const Settings after = hum_notch().set(order, 5);
    Played forgetful(scene, hum_notch());
    forgetful.host().deactivate();
    forgetful.host().activate();
    EXPECT_GT(stray_db(forgetful.rest({after}),
                       {Played(scene, hum_notch()).rest(), Played(scene, after).rest()}),
              -10);
}

TEST(Switch, SoonAfterActivationItKnowsAllThereWasAndNothingFromBefore) {
    const Scene scene{.tone_hz = 50, .seconds_before = 0};
    const Settings after = hum_notch().set(order, 32);
    const auto play = [&](const Settings& first, bool was_used) {
        Played played(scene, first);
        if (was_used) {
            played.host().process(Channels(2, noise(3 * one_second)));
            played.host().deactivate();
            played.host().activate();
        }
        played.next(5000);
        return played.rest({after});
    };
    EXPECT_LE(stray_db(play(hum_notch(), true), {play(after, false)}, scene.frames(0.1)), -120);
}

TEST(Switch, AWheelStaysWithinTheSlopesThatItPassesAndEndsOnTheLast) {
    const Scene scene{45, 48000, 0.7};
    for (const Settings& first : {filter(Type::lowpass, 80), filter(Type::bandpass, 50)}) {
        const Cases notches = with({first}, order, {5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16});
        std::vector<Channels> slopes{Played(scene, first).rest()};
        for (const Settings& each : notches) {
            slopes.push_back(Played(scene, each).rest());
        }
        const Channels heard = Played(scene, first).rest(notches, 0.03);
        Worst worst;
        worst.note(stray_db(heard, slopes), first);
        EXPECT_LE(worst.report("stray under a wheel, dB"), -60);
        EXPECT_LE(stray_db(heard, {slopes.back()}, scene.frames(11 * 0.03 + 0.2)), -60);
        const Channels midway{{heard[0].begin(), heard[0].begin() + one_second / 4}};
        EXPECT_GT(stray_db(midway, {slopes.front()}), -20) << "it is heard on the way";
    }
}

/// On a steady input, the output of a switch of polarity is the fade itself.
TEST(Switch, FadesIn24Milliseconds) {
    const Samples fade = Played({0}, {}).rest({Settings().set(invert, 1)})[0];
    const auto frames =
        std::ranges::count_if(fade, [](float each) { return std::abs(each) < 0.499999F; });
    Worst worst;
    worst.note(static_cast<double>(frames) / 48);
    EXPECT_NEAR(worst.report("a switch's fade, ms"), 24, 2);
}

TEST(Switch, TheNewFilterRingsFromTheLastTwoAndAHalfSeconds) {
    const Settings ringing = filter(Type::bandpass, 20, 8).set(width, 0.05);
    Samples input = noise(one_second / 20);
    input.resize(one_second * 26 / 10);
    const Samples output = render(Settings(), {input}, [&](Settings& now, std::size_t frame) {
        now = frame >= one_second * 24 / 10 ? ringing : now;
    })[0];
    const Samples expected = render(ringing, input);
    EXPECT_LT(error_db(std::span(output).last(2400), std::span(expected).last(2400)), -100);
}

TEST(Switch, AQuickFilterDoesNotWaitForASlowOne) {
    const Scene scene{1000};
    const Settings quick = filter(Type::highpass, 3000);
    const Channels heard = Played(scene, {}).rest({hum_notch(), quick}, 0.002);
    EXPECT_LE(stray_db(heard, {Played(scene, quick).rest()}, scene.frames(0.052)), -60);
}

TEST(Switch, OneThatIsTakenBackInTimeIsNeverHeard) {
    const Scene scene{50};
    const Settings ringing = hum_notch().set(order, 32);
    const Channels heard = Played(scene, ringing).rest({hum_notch(), ringing}, 0.01);
    EXPECT_LE(stray_db(heard, {Played(scene, ringing).rest()}), -120);
}

TEST(Switch, AChangeMadeWhileBrieflyBypassedIsNotLost) {
    const Scene scene{900};
    const Settings off = Settings().set(enabled, 0);
    const Settings last = Settings().set(order, 9);
    const Cases changes{Settings().set(order, 2), off, Settings(off).set(order, 9), last};
    EXPECT_LE(stray_db(Played(scene, {}).rest(changes, 0.002), {Played(scene, last).rest()},
                       scene.frames(0.1)),
              -60);
}

/// The cutoff falls by two octaves a second, and the switch takes its longest.
TEST(Switch, ASweepRunsOnThroughIt) {
    const Samples input = tone(150, 4 * one_second);
    const auto swept = [&](int first_order, int last_order) {
        return render(filter(Type::bandpass, 100), {input}, [=](Settings& now, std::size_t frame) {
            const double seconds = static_cast<double>(frame) / one_second;
            now.set(frequency, 150 * std::exp2(2 * (3 - std::max(seconds, 2.5))));
            now.set(order, seconds < 3 ? first_order : last_order);
        })[0];
    };
    const Samples heard = swept(2, 3);
    const auto levels_agree = [&](const Samples& other, std::size_t first) {
        const auto level = [=](const Samples& all) {
            return rms(std::span(all).subspan(first, 1600));
        };
        return std::abs(decibels(level(heard) / level(other))) < 1;
    };
    const Samples always_new = swept(3, 3);
    for (std::size_t first = 3 * one_second + 4800; first < 7 * one_second / 2; first += 1600) {
        EXPECT_TRUE(levels_agree(always_new, first)) << first;
    }
    EXPECT_LT(decibels(peak(splatter(heard)) / half_scale), -110);
}

TEST(Polarity, InvertTurnsTheFilteredSignalBeforeTheMix) {
    const Samples input = noise(2000);
    const Samples wet = render({}, input);
    Samples expected(input.size());
    std::transform(input.begin(), input.end(), wet.begin(), expected.begin(),
                   [](float dry, float filtered) { return 0.75F * dry - 0.25F * filtered; });
    EXPECT_LT(error_db(render(Settings().set(invert, 1).set(mix, 25), input), expected), -130);
}

TEST(Polarity, ACrossoversHighPassOnMidOrSideKeepsTheChannelsInPlace) {
    const Channels input{tone(10000, 4800), Samples(4800)};
    const Settings crossover = filter(Type::highpass, 80).set(Family::linkwitz_riley);
    for (const Settings& each : with(with({crossover}, order, {2, 4, 6, 10}), placement, {3, 4})) {
        const Channels output = render(each, input, [](Settings&, std::size_t) {});
        EXPECT_NEAR(peak(std::span(output[0]).last(480)), half_scale, 0.01) << each;
        EXPECT_LT(peak(std::span(output[1]).last(480)), 0.02) << each;
    }
}

TEST(Polarity, InvertKeepsTheTrebleOfAHalfMixedCrossover) {
    const Settings half = filter(Type::highpass, 80, 2).set(Family::linkwitz_riley).set(mix, 50);
    const auto treble_db = [](const Settings& settings) {
        return decibels(std::abs(measure_response(settings, 48000, {10000})[0]));
    };
    EXPECT_LT(treble_db(half), -40);
    EXPECT_NEAR(treble_db(Settings(half).set(invert, 1)), 0, 0.01);
}

/// Within the measure's condition, with the cutoffs spread evenly.
Settings measurable(std::mt19937& random, double rate_hz, const Settings* base) {
    for (;;) {
        Settings settings = base != nullptr ? *base : random_settings(random);
        if (base != nullptr) {
            const ControlId id = random_control(random);
            settings.set(id, crossfaded_controls.has(id) ? random_value(id, random) : settings[id]);
        } else {
            settings.set(frequency,
                         value_at(control(frequency), std::uniform_real_distribution()(random)));
            settings.set(invert, random() % 2 == 0 ? 0 : 1).set(enabled, random() % 8 == 0 ? 0 : 1);
        }
        if (decay_db(settings, rate_hz) * 2 >= 80 && (base == nullptr || settings != *base)) {
            return settings;
        }
    }
}

TEST(SwitchSearch, FindsNoStrayAmongRandomSwitchesAndPresets) {
    constexpr std::array rates_hz{44100, 48000, 88200, 96000, 192000};
    std::mt19937 random(12);
    std::uniform_real_distribution octaves(-1.0, 1.0);
    Findings findings;
    for (std::size_t round = 0; round < 500;) {
        const double rate_hz = rates_hz[round % rates_hz.size()];
        const Settings before = measurable(random, rate_hz, nullptr);
        const Settings after = measurable(random, rate_hz, round % 2 == 0 ? &before : nullptr);
        if (effective_switches(before, 2) != effective_switches(after, 2)) {
            const double spread = round % 3 == 0 ? 4 : 0.3;
            const double tone_hz = after[frequency] * std::exp2(spread * octaves(random));
            findings.note({std::min(tone_hz, 0.49 * rate_hz), rate_hz, 0.25}, before, after);
            ++round;
        }
    }
    findings.expect_none("at random", -85);
}

/// The new filter catches up in steps while the cutoff moves, so it is not exactly one that had
/// always been running. It must still not be louder.
TEST(SwitchSearch, FindsNoBurstWhileTheCutoffMoves) {
    constexpr std::size_t when = 24576;
    const Samples input = noise(when + 12000);
    std::mt19937 random(4);
    Worst worst;
    for (int round = 0; round < 400; ++round) {
        Settings before = measurable(random, one_second, nullptr).set(enabled, 1);
        for (const ControlId id : {lfo_depth, lfo_shape, lfo_rate}) {
            before.set(id, round % 2 == 0 ? random_value(id, random) : control(id).default_value);
        }
        const Settings after = Settings(before).set(order, before.order() % 30 + 2);
        const double thrown_hz =
            round % 2 == 0 ? before[frequency] : random_value(frequency, random);
        const auto loudest = [&](const Settings& first, const Settings& second) {
            const Samples output = render(first, {input}, [&](Settings& now, std::size_t frame) {
                now = frame >= when ? second : first;
                now.set(frequency, frame > when ? thrown_hz : before[frequency]);
            })[0];
            return peak(std::span(output).subspan(when / 2));
        };
        const double louder = std::max({loudest(before, before), loudest(after, after), 1e-5});
        worst.note(decibels(loudest(before, after) / louder), before, thrown_hz);
    }
    EXPECT_LT(worst.report("switched in motion, above the louder filter, dB"), 6);
}

/// A sweep passes a tone too quickly for a sharp resonance to build up, but catching up is slower.
TEST(SwitchSearch, ASharpResonanceSweptOverAToneIsNeverLouderThanAtRestOnIt) {
    const Settings resting = Settings().set(order, 2).set(frequency, 80).set(resonance, 36);
    const Settings swept = Settings(resting).set(lfo_depth, 2).set(lfo_rate, 2);
    const auto loudest = [](const Settings& before, const Settings& after, double seconds) {
        return peak(Played({80, 48000, 0.5, seconds}, before).rest({after})[0]);
    };
    Worst worst;
    for (int ms = 1900; ms <= 2010; ms += 5) {
        const double switched = loudest(swept, Settings(swept).set(invert, 1), ms / 1000.0);
        EXPECT_LT(decibels(switched / half_scale), 36) << ms;
        worst.note(decibels(switched / loudest(swept, swept, ms / 1000.0)), ms);
    }
    EXPECT_LT(worst.report("switched as a resonance passes a tone, above no switch, dB"), 15);
}

} // namespace
} // namespace maxflat::test
