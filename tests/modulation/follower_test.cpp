// Where the envelope and the keyboard take the cutoff.
#include "modulation/reading.hpp"

#include <gtest/gtest.h>

namespace maxflat::test {
namespace {

using enum ControlId;

constexpr double tolerance = 0.01;

Settings follower(EnvelopeSource source) {
    return readable().set(source).set(envelope_depth, 2).set(envelope_sensitivity, 0);
}

TEST(Envelope, ASteadyToneGivesItsPeakTimesTheSensitivityUpToOne) {
    for (const double sensitivity_db : {-12, 0, 6, 24}) {
        const Take take{
            .settings = follower(EnvelopeSource::input).set(envelope_sensitivity, sensitivity_db),
            .seconds = 0.3,
            .plugin = &catalogue::mono,
            .tone_peak = 0.25};
        EXPECT_NEAR(take.read().back(), 2 * std::min(1.0, 0.25 * std::pow(10, sensitivity_db / 20)),
                    tolerance);
    }
}

TEST(Envelope, AToneAt50HzGivesASteadyLevel) {
    const Take take{.settings = follower(EnvelopeSource::sidechain).set(envelope_release, 5),
                    .sidechain = tone(50, one_second)};
    EXPECT_LT(take.error([](double t) { return t < 0.1 ? NAN : 1; }), 0.001);
}

TEST(Envelope, AttackAndReleaseTakeTheirTimes) {
    Worst worst;
    for (const double ms : {5, 40, 1000}) {
        const double seconds = ms / 1000;
        Take take{
            follower(EnvelopeSource::sidechain).set(envelope_attack, ms).set(envelope_release, ms),
            0.2 + 7 * seconds};
        const std::size_t rise = take.frames(0.1);
        const std::size_t fall = take.frames(0.1 + 5 * seconds);
        take.sidechain.resize(rise);
        take.sidechain.resize(fall, -1);
        const Trace trace = take.read();
        const auto first = [&](std::size_t from, auto has_come) {
            return std::find_if(trace.begin() + static_cast<long>(from), trace.end(), has_come) -
                   trace.begin() - static_cast<long>(from);
        };
        const auto attack = static_cast<double>(first(rise, [](double at) { return at > 1.8; }));
        const auto release = static_cast<double>(first(fall, [](double at) { return at < 0.2; }));
        const auto hold = static_cast<double>(first(fall, [](double at) { return at < 1.999; }));
        EXPECT_NEAR(hold / 48, 21, 1.01);
        worst.note(std::abs(attack / 48 / ms - 1), "attack", ms);
        worst.note(std::abs((release - hold) / 48 / ms - 1), "release", ms);
    }
    EXPECT_LT(worst.report("times, off by this share"), 0.001);
}

TEST(Envelope, BadSamplesInTheSideChainCountAsSilence) {
    Take take{follower(EnvelopeSource::sidechain)};
    for (const float bad : {NAN, HUGE_VALF, -2e6F}) {
        take.sidechain.insert(take.sidechain.end(), 5000, bad);
    }
    EXPECT_LT(take.error([](double) { return 0; }), tolerance);
}

TEST(Envelope, StartsFromZeroWhenItsDepthIsRaised) {
    const Take take{
        follower(EnvelopeSource::input).set(envelope_depth, 0).set(envelope_attack, 1000),
        1.5,
        {at(0.5, envelope_depth, 2)}};
    EXPECT_LT(take.error([](double t) { return t < 0.6 ? NAN : 1 - std::pow(0.1, t - 0.5); }),
              tolerance);
}

TEST(Envelope, WithNotesItGoesToTheVelocityWhateverTheSensitivity) {
    const Settings settings = follower(EnvelopeSource::notes).set(envelope_sensitivity, 30);
    const Take take{settings, 1, {at(0.1, Midi{0x90, 60, 80}), at(0.5, Midi{0x80, 60, 0})}};
    EXPECT_LT(take.error([](double t) {
        const double rise = t < 0.1 ? 0 : 1 - std::pow(0.1, (t - 0.1) / 0.01);
        return 2 * 80 / 127.0 * rise * (t < 0.5 ? 1 : std::pow(0.1, (t - 0.5) / 0.2));
    }),
              tolerance);
}

Cue from(double seconds, EnvelopeSource source) {
    return at(seconds, envelope_source, static_cast<int>(source));
}

TEST(Envelope, BackOnASourceItHasForgottenThatSourcesOldPeak) {
    Take take{follower(EnvelopeSource::sidechain).set(envelope_release, 20),
              1,
              {from(0.2, EnvelopeSource::notes), from(0.6, EnvelopeSource::sidechain)}};
    take.sidechain.assign(take.frames(0.3), 1);
    EXPECT_LT(take.error([](double t) { return t < 0.5 ? NAN : 0; }), tolerance);
}

TEST(Envelope, APresetsSensitivityDoesNotRaiseTheLevelOfTheSourceBefore) {
    Take take{
        follower(EnvelopeSource::sidechain).set(envelope_release, 2000),
        1,
        {from(0.2, EnvelopeSource::notes), at(0.2, envelope_sensitivity, 48), at(0.2, invert, 1)}};
    take.sidechain.assign(take.frames(1), 0.002F);
    EXPECT_LT(take.error([](double t) { return t < 0.4 ? NAN : 0; }), tolerance);
}

struct Played {
    Midi message;
    /// From C4, once it has been played.
    double semitones;
    bool is_held;
};

void expect_played(const std::vector<Played>& score) {
    Take pitch{readable().set(key_tracking, 100), 0.1 * static_cast<double>(score.size() + 1)};
    for (std::size_t i = 0; i < score.size(); ++i) {
        pitch.cues.push_back(at(0.1 * static_cast<double>(i + 1), score[i].message));
    }
    Take gate = pitch;
    gate.settings = follower(EnvelopeSource::notes).set(envelope_release, 5);
    const Trace pitches = pitch.read();
    const Trace gates = gate.read();
    EXPECT_NEAR(pitches[4700], 0, 1e-3);
    for (std::size_t i = 0; i < score.size(); ++i) {
        EXPECT_NEAR(12 * pitches[4800 * i + 9500], score[i].semitones, 0.01) << i;
        EXPECT_EQ(gates[4800 * i + 9500] > 0.1, score[i].is_held) << i;
    }
}

TEST(Keyboard, TheLastKeyCountsAndLettingGoReturnsToOneStillHeld) {
    expect_played({{{0xe0, 0, 0}, 0, false},
                   {{0x90, 72, 100}, 10, true},
                   {{0xe5, 127, 127}, 14, true},
                   {{0xe0, 0, 64}, 12, true},
                   {{0x9f, 48, 100}, -12, true},
                   {{0x91, 67, 100}, 7, true},
                   {{0x8f, 48, 64}, 7, true},
                   {{0x91, 67, 0}, 12, true},
                   {{0x80, 72, 0}, 12, false}});
}

TEST(Keyboard, ThePedalHoldsAndAllNotesOffLetsGo) {
    expect_played({{{0x90, 62, 100}, 2, true},
                   {{0xb0, 64, 127}, 2, true},
                   {{0x90, 65, 100}, 5, true},
                   {{0x80, 65, 0}, 5, true},
                   {{0xb0, 64, 0}, 2, true},
                   {{0xb0, 64, 127}, 2, true},
                   {{0xb0, 123, 0}, 2, true},
                   {{0xb0, 64, 0}, 2, false},
                   {{0x90, 200, 100}, 2, false},
                   {{0x90, 70}, 2, false}});
}

TEST(Keyboard, GlidesFromTheFrameOfTheNote) {
    const Take take{
        readable().set(key_tracking, 200), 0.2, {{0, [](Lv2Host& host) {
                                                      host.send_midi(4321, {0x90, 72, 1});
                                                  }}}};
    const Trace trace = take.read();
    EXPECT_NEAR(trace[4321], 0, 1e-3);
    EXPECT_NEAR(trace[4321 + 960], 1.8, 0.002);
}

} // namespace
} // namespace maxflat::test
