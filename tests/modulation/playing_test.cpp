// What players hear when notes, phases, ramps and hosts' positions meet.
#include "modulation/reading.hpp"

#include <gtest/gtest.h>

namespace maxflat::test {
namespace {

using enum ControlId;

constexpr double tolerance = 0.01;

/// L after each of 16 notes, 0.1 s apart, the first at `first` seconds into the song or the take.
std::vector<double> values_after_notes(LfoShape shape, bool is_rolling, double first = 0) {
    Take take{readable().set(shape).set(lfo_depth, 1).set(lfo_rate, 0.1).set(lfo_restart, 1), 1.6};
    if (is_rolling) {
        take.cues.push_back(at(0, rolling(first, 120)));
    }
    for (int note = 0; note < 16; ++note) {
        take.cues.push_back(at(0.1 * note, Midi{0x90, 60, 100}));
    }
    const Trace trace = take.read();
    std::vector<double> values(16);
    for (std::size_t note = 0; note < values.size(); ++note) {
        values[note] = trace[4800 * note + 4500];
    }
    return values;
}

TEST(Restart, GivesStepsAndDriftNewValuesAtEachNote) {
    for (const LfoShape shape : {LfoShape::steps, LfoShape::drift}) {
        for (const bool is_rolling : {false, true}) {
            std::vector<double> values = values_after_notes(shape, is_rolling);
            EXPECT_EQ(values, values_after_notes(shape, is_rolling));
            std::sort(values.begin(), values.end());
            EXPECT_LT(values.front(), -0.6);
            EXPECT_GT(values.back(), 0.6);
            EXPECT_LT(values[4], 0);
            EXPECT_GT(values[11], 0);
        }
    }
}

TEST(Restart, GivesANoteTheSameValueWhereverPlaybackStarted) {
    const std::vector<double> whole = values_after_notes(LfoShape::steps, true, 10);
    const std::vector<double> late = values_after_notes(LfoShape::steps, true, 10.5);
    for (std::size_t note = 5; note < whole.size(); ++note) {
        EXPECT_NEAR(late[note - 5], whole[note], tolerance) << note;
    }
    EXPECT_GT(std::abs(whole[5] - whole[6]), tolerance);
}

bool is_open_after(const std::vector<Midi>& messages) {
    Take take{readable().set(EnvelopeSource::notes).set(envelope_depth, 1).set(envelope_release, 5),
              0.3};
    for (const Midi& message : messages) {
        take.cues.push_back(at(0.05, message));
    }
    return take.read().back() > 0.5;
}

TEST(Keyboard, AKeyThePedalAndAllNotesOffBelongToTheirChannel) {
    const Midi c4{0x90, 60, 127};
    EXPECT_TRUE(is_open_after({c4, {0x91, 60, 127}, {0x81, 60, 0}}));
    EXPECT_TRUE(is_open_after({c4, {0x91, 60, 127}, {0x80, 60, 0}}));
    EXPECT_FALSE(is_open_after({c4, {0x91, 60, 127}, {0x80, 60, 0}, {0x81, 60, 0}}));
    for (const std::uint8_t controller : {120, 123}) {
        EXPECT_TRUE(is_open_after({c4, {0xb1, controller, 0}}));
        EXPECT_FALSE(is_open_after({c4, {0xb0, controller, 0}}));
    }
    EXPECT_FALSE(is_open_after({c4, {0xb1, 64, 127}, {0x80, 60, 0}}));
    EXPECT_TRUE(is_open_after({c4, {0xb0, 64, 127}, {0x80, 60, 0}, {0xb1, 64, 0}, {0xb1, 121, 0}}));
}

TEST(Keyboard, ThePedalPostponesAllNotesOffButNotAllSoundOff) {
    const Midi c4{0x90, 60, 127};
    const Midi pedal{0xb0, 64, 127};
    EXPECT_TRUE(is_open_after({c4, pedal, {0xb0, 123, 0}}));
    EXPECT_FALSE(is_open_after({c4, pedal, {0xb0, 123, 0}, {0xb0, 64, 0}}));
    EXPECT_FALSE(is_open_after({c4, pedal, {0xb0, 120, 0}}));
}

double furthest_apart(const Take& one, const Take& other) {
    const Trace expected = other.read();
    return one.error([&](double seconds) { return expected[other.frames(seconds)]; });
}

TEST(Phase, AWholeTurnMovesNothing) {
    using enum LfoShape;
    for (const LfoShape shape : {sine, triangle, saw, square}) {
        const Settings lfo = readable().set(shape).set(lfo_depth, 1.5).set(lfo_rate, 0.7);
        const Settings at_360 = Settings(lfo).set(lfo_phase, 360);
        EXPECT_LT(furthest_apart({at_360, 1, {at(0.3, lfo_phase, 0)}}, {at_360}), tolerance) << lfo;
        EXPECT_LT(furthest_apart({lfo, 1, {at(0.3, lfo_phase, 360)}}, {lfo}), tolerance) << lfo;
        const Take opposite{.settings = Settings(lfo).set(lfo_spread, 180), .channel = 1};
        Take turned = opposite;
        turned.cues = {at(0.3, lfo_spread, -180)};
        EXPECT_LT(furthest_apart(turned, opposite), tolerance) << lfo;
    }
}

TEST(Phase, GlidesTheShorterWayRound) {
    const Take take{readable().set(lfo_depth, 1.5).set(lfo_rate, 0.01).set(lfo_phase, 350),
                    0.5,
                    {at(0.2, lfo_phase, 10)}};
    EXPECT_LT(take.error([](double) { return 0; }), 1.5 * std::sin(12 * std::numbers::pi / 180));
}

TEST(Phase, KeepsItsRangeWhenTurnedRoundAndRound) {
    Take take{readable().set(lfo_depth, 1).set(glide, 1000), 1};
    for (int step = 1; step < 400; ++step) {
        take.cues.push_back(at(0.001 * step, lfo_phase, 170 * step % 360));
    }
    EXPECT_LT(take.error([](double) { return 0; }), 1.1);
}

/// The cutoff rises by two octaves a second, in steps of 10 ms.
TEST(Ramp, GoesOnThroughASwitchInTheSameCallAsOneOfItsSteps) {
    for (const auto* plugin : {&catalogue::mono, &catalogue::linear_mono}) {
        const auto switched_at = [=](double seconds) {
            Take take{.settings = readable().set(frequency, 150).set(glide, 1000),
                      .seconds = 1.5,
                      .plugin = plugin};
            for (int step = 1; step < 150; ++step) {
                take.cues.push_back(at(0.01 * step, frequency, 150 * std::exp2(0.02 * step)));
                if (step == 100) {
                    take.cues.push_back(at(seconds, invert, 1));
                }
            }
            return take;
        };
        const Trace later = switched_at(1 + 1.0 / one_second).read();
        EXPECT_LT(switched_at(1).error([&](double t) {
            return t < 1.2 ? NAN : later[static_cast<std::size_t>(std::round(t * one_second))];
        }),
                  tolerance)
            << plugin->uri;
    }
}

/// Qtractor sends a position on every beat, whose barBeat is the count of beats at the bar's start.
TEST(Sync, FollowsQtractorFromAnyBeat) {
    for (const int first_beat : {0, 2, 5}) {
        Take take{readable().set(LfoShape::saw).set(lfo_depth, 1).set(lfo_sync, 6), 3};
        for (int beat = 0; beat < 12; ++beat) {
            HostPosition position = rolling(0.25 * (first_beat + beat), 240);
            position.bar_beat = 4 * position.bar.value_or(0);
            take.cues.push_back(at(0.25 * beat, position));
        }
        EXPECT_LT(take.error([=](double t) {
            const double into_bar = std::fmod(t + 0.25 * first_beat, 1);
            return into_bar < 0.06 ? NAN : 2 * into_bar - 1;
        }),
                  tolerance)
            << first_beat;
    }
}

} // namespace
} // namespace maxflat::test
