// Where the LFO takes the cutoff, against each shape's own formula.
#include "modulation/reading.hpp"

#include <gtest/gtest.h>

namespace maxflat::test {
namespace {

using enum ControlId;
using std::numbers::pi;

constexpr double depth = 1.5;
constexpr double tolerance = 0.01;
constexpr double three_glides = 0.06;
constexpr int quarter_note = 11;
constexpr int one_bar = 6;

Settings lfo(LfoShape shape = LfoShape::sine) {
    return readable().set(shape).set(lfo_depth, depth).set(lfo_rate, 2);
}

double sine(double cycles) {
    return depth * std::sin(2 * pi * cycles);
}

/// NaN for a while after `event`.
double unless_gliding(double seconds, double event, double value) {
    return seconds >= event && seconds < event + three_glides ? NAN : value;
}

/// The values of `steps` in its first cycles, at 2 Hz.
std::vector<double> steps(std::size_t count) {
    const Trace trace = Take{lfo(LfoShape::steps), 0.5 * static_cast<double>(count)}.read();
    std::vector<double> values(count);
    for (std::size_t i = 0; i < count; ++i) {
        values[i] = trace[24000 * i + 18000] / depth;
    }
    return values;
}

double shape_at(LfoShape shape, double seconds) {
    static const std::vector<double> step = steps(6);
    const auto cycle = static_cast<std::size_t>(2 * seconds);
    const double p = 2 * seconds - static_cast<double>(cycle);
    const double since_edge = std::fmod(seconds, shape == LfoShape::square ? 0.25 : 0.5);
    switch (shape) {
    case LfoShape::sine:
        return std::sin(2 * pi * p);
    case LfoShape::triangle:
        return std::asin(std::sin(2 * pi * p)) * 2 / pi;
    case LfoShape::saw:
        return unless_gliding(since_edge, 0, 2 * p - 1);
    case LfoShape::square:
        return unless_gliding(since_edge, 0, p < 0.5 ? 1 : -1);
    case LfoShape::steps:
        return unless_gliding(since_edge, 0, step[cycle]);
    default:
        return std::lerp(step[cycle], step[cycle + 1], (1 - std::cos(pi * p)) / 2);
    }
}

TEST(Lfo, EachShapeIsItsFormula) {
    for (const Settings& matching : with_every({lfo()}, match)) {
        // The reading takes `match` for exactly analog, so it is zeroed on the filter at rest.
        const double zero = Take{Settings(matching).set(lfo_depth, 0)}.read().back();
        EXPECT_NEAR(zero, 0, 0.005);
        Worst worst;
        for (const Settings& each : with_every({matching}, lfo_shape)) {
            const Take take{.settings = each, .seconds = 2, .plugin = &catalogue::mono};
            worst.note(
                take.error([&](double t) { return zero + depth * shape_at(each.lfo_shape(), t); }),
                each);
        }
        EXPECT_LT(worst.report("shape, octaves"), matching.match() ? tolerance : 0.0003);
    }
}

TEST(Lfo, TheReadingSeesAnErrorOfAMillisecond) {
    EXPECT_GT(Take{lfo()}.error([](double t) { return sine(2 * (t + 0.001)); }), tolerance);
}

/// Saved projects depend on them. They are SplitMix64's first outputs from the seed 0.
TEST(Lfo, TheStepsAreFixed) {
    const std::vector<double> values = steps(3);
    EXPECT_NEAR(values[0], 0xe220a839 / 0x1p31 - 1, 1e-3);
    EXPECT_NEAR(values[1], 0x6e789e6a / 0x1p31 - 1, 1e-3);
    EXPECT_NEAR(values[2], 0x06c45d18 / 0x1p31 - 1, 1e-3);
}

/// At 768 kHz the tone is far enough above the fastest edge to read it.
TEST(Lfo, KeepsItsRangeAtAnyRateAndGlideInLongTakes) {
    const Settings base = lfo().set(lfo_depth, 0.5).set(frequency, 3000);
    Worst furthest;
    Worst narrowest;
    for (const Settings& each :
         with(with(with_every({base}, lfo_shape), lfo_rate, {9, 77, 500}), glide, {1, 20, 1000})) {
        const Take take{.settings = each,
                        .seconds = 0.01 + 2 / each[lfo_rate],
                        .plugin = &catalogue::mono,
                        .rate_hz = 768000};
        const Trace trace = take.read();
        const auto [low, high] = std::minmax_element(trace.begin() + 7680, trace.end());
        furthest.note(std::max(*high, -*low) / 0.5, each);
        if (each.lfo_shape() < LfoShape::steps) {
            narrowest.note((*low - *high) / 0.5, each);
        }
    }
    EXPECT_LT(furthest.report("furthest L"), 1.01);
    EXPECT_LT(narrowest.report("narrowest span, negated"), -1.6);
}

TEST(Lfo, TooFastForMatchItShrinksAroundTheFrequencyWhereverItStarted) {
    const Settings fast = lfo(LfoShape::square).set(match, 1).set(lfo_depth, 3).set(lfo_rate, 400);
    for (const Settings& each : with({fast}, lfo_phase, {0, 180})) {
        Trace trace = Take{each, 0.2}.read();
        std::sort(trace.end() - 1200, trace.end());
        EXPECT_NEAR(*(trace.end() - 600), 0, 0.3) << each;
    }
}

TEST(Lfo, HasItsPhaseWhenItsDepthIsRaised) {
    const Take take{lfo().set(lfo_depth, 0).set(lfo_phase, 90), 1, {at(0.31, lfo_depth, depth)}};
    EXPECT_LT(take.error([](double t) {
        return unless_gliding(t, 0.31, t < 0.31 ? 0 : sine(2 * t + 0.25));
    }),
              tolerance);
}

TEST(Lfo, AChangeOfRateKeepsThePhase) {
    const Take take{lfo(), 1, {at(0.31, lfo_rate, 5)}};
    EXPECT_LT(take.error([](double t) { return sine(t < 0.31 ? 2 * t : 0.62 + 5 * (t - 0.31)); }),
              tolerance);
}

TEST(Lfo, SpreadPutsTheRightChannelAheadWhileBothAreFiltered) {
    for (const Settings& each : with_every({lfo()}, match)) {
        Take take{each, 1.5, {at(0.3, lfo_spread, 90), at(0.8, lfo_spread, 0)}};
        EXPECT_LT(take.error([](double t) { return sine(2 * t); }), tolerance);
        take.channel = 1;
        EXPECT_LT(take.error([](double t) {
            const double value = sine(2 * t + (t > 0.3 && t < 0.8 ? 0.25 : 0));
            return unless_gliding(t, 0.3, unless_gliding(t, 0.8, value));
        }),
                  tolerance);
    }
    const Take alone{.settings = lfo().set(lfo_spread, 90).set(Placement::right), .channel = 1};
    EXPECT_LT(alone.error([](double t) { return sine(2 * t); }), tolerance);
}

TEST(Lfo, TheCutoffIsHeldToTheLimitsOfFrequencyAndNotBefore) {
    const Settings square = lfo(LfoShape::square).set(lfo_rate, 0.01);
    const Take above_nyquist{Settings(square).set(frequency, 30000).set(lfo_depth, -5)};
    EXPECT_LT(above_nyquist.error([](double) { return -5; }), tolerance);
    const Take lowest{Settings(square).set(frequency, 10).set(lfo_depth, -5), 3};
    EXPECT_NEAR(lowest.read().back(), -1, tolerance);
}

TEST(Sync, EveryLengthFollowsThePosition) {
    // In quarter notes, in 3/4.
    constexpr std::array lengths{96.0,  48.0,   24.0,   12.0,   6.0,   3.0,     3.0,
                                 2.0,   1.5,    4. / 3, 1.0,    0.75,  2. / 3,  0.5,
                                 0.375, 1. / 3, 0.25,   1. / 6, 0.125, 1. / 12, 0.0625};
    for (std::size_t i = 0; i < lengths.size(); ++i) {
        const Take take{
            lfo().set(lfo_sync, static_cast<double>(i + 1)), 0.3, {at(0, rolling(101.3, 50, 3))}};
        EXPECT_LT(take.error([&](double t) { return sine((101.3 + t) * 50 / 60 / lengths[i]); }),
                  tolerance)
            << i + 1;
    }
}

TEST(Sync, RunsAt120WithoutAHostAndOnAtTheTempoWhenStopped) {
    const Settings synced = lfo().set(lfo_sync, quarter_note).set(lfo_rate, 7);
    EXPECT_LT(Take{synced}.error([](double t) { return sine(2 * t); }), tolerance);
    HostPosition stopped = rolling(30, 90);
    stopped.speed = 0;
    const Take take{synced, 1, {at(0, rolling(10, 90)), at(0.3, stopped)}};
    EXPECT_LT(take.error([](double t) { return sine((10 + t) * 1.5); }), tolerance);
}

TEST(Sync, AJumpMovesBothASyncedAndAFreeLfo) {
    for (const Settings& each :
         with({lfo(LfoShape::sine).set(lfo_rate, 1.5)}, lfo_sync, {0, quarter_note})) {
        const Take take{each, 1, {at(0, rolling(7.1, 90)), at(0.4, rolling(3.3, 90))}};
        EXPECT_LT(take.error([](double t) {
            return unless_gliding(t, 0.4, sine(1.5 * (t < 0.4 ? 7.1 + t : 2.9 + t)));
        }),
                  tolerance)
            << each;
    }
}

TEST(Sync, AJumpOrANoteGoesByTheControlsThatCameWithASwitch) {
    const Cue flip = at(0.2, invert, 1);
    const Cue jump = at(0.2, rolling(10.3, 120));
    const auto error_of = [](const Settings& settings, const std::vector<Cue>& cues, double hz,
                             double ahead) {
        return Take{settings, 1, cues}.error(
            [=](double t) { return t < 0.4 ? NAN : sine(hz * (t + ahead)); });
    };
    EXPECT_LT(error_of(lfo(), {flip, at(0.2, lfo_rate, 3), jump}, 3, 10.1), tolerance);
    EXPECT_LT(error_of(lfo().set(lfo_sync, one_bar), {flip, at(0.2, lfo_sync, 0), jump}, 2, 10.1),
              tolerance);
    EXPECT_LT(
        error_of(lfo(), {flip, at(0.2, lfo_restart, 1), at(0.2, Midi{0x90, 60, 100})}, 2, -0.2),
        tolerance);
}

TEST(Sync, WithoutBarsOrWithAWrongBeatItGoesByTheFrame) {
    HostPosition wrong = rolling(7.1, 90);
    wrong.bar_beat = 4;
    const HostPosition bare{.frame = 7.1 * 48000, .speed = 1, .beats_per_minute = 90};
    for (const HostPosition& position : {wrong, bare}) {
        const Take take{lfo().set(lfo_sync, quarter_note), 0.5, {at(0, position)}};
        EXPECT_LT(take.error([](double t) { return sine(1.5 * (7.1 + t)); }), tolerance);
    }
}

/// As Ardour sends 6/8 at 90 quarter notes a minute; then it falls silent.
TEST(Sync, LearnsThatTheTempoCountsAnotherNoteThanTheBeat) {
    Take take{lfo().set(lfo_sync, one_bar), 2};
    for (int block = 0; block < 5; ++block) {
        HostPosition position = rolling(5 + block * 0.02, 180, 6, 8);
        position.beats_per_minute = 90;
        take.cues.push_back(at(block * 0.02, position));
    }
    EXPECT_LT(take.error([](double t) { return t < 0.12 ? NAN : sine((5 + t) / 2); }), tolerance);
}

TEST(Sync, AMastersCoarseTicksDoNotShakeIt) {
    Take take{lfo().set(lfo_sync, quarter_note), 1};
    for (int block = 0; block < 180; ++block) {
        HostPosition position = rolling(block * 256.0 / 48000, 133.7);
        position.bar_beat = std::floor(position.bar_beat.value_or(0) * 96) / 96;
        take.cues.push_back(at(block * 256.0 / 48000, position));
    }
    EXPECT_LT(take.error([](double t) { return sine(t * 133.7 / 60); }), tolerance);
}

TEST(Sync, KeepsTimeForAnHourLong) {
    constexpr double hz = 133.7 / 60;
    const Take take{.settings = lfo().set(lfo_sync, quarter_note).set(lfo_depth, 0),
                    .cues = {at(0, rolling(0, 133.7)), at(3599, lfo_depth, depth)},
                    .plugin = &catalogue::mono,
                    .lead_in_seconds = 3600};
    Worst worst;
    worst.note(take.error([](double t) { return sine(t * hz); }) / (depth * 2 * pi * hz) * 1000);
    EXPECT_LT(worst.report("drift in an hour, at most, ms"), 0.1);
}

TEST(Sync, ANoteRestartsItUntilTheTransportNextJumps) {
    const Take take{lfo().set(lfo_sync, quarter_note).set(lfo_restart, 1),
                    1.2,
                    {at(0, rolling(10, 120)), at(0.2, Midi{0x93, 60, 100}),
                     at(0.5, rolling(10.5, 120)), at(0.8, rolling(20.1, 120))}};
    EXPECT_LT(take.error([](double t) {
        const double since = t < 0.2 ? t : t - (t < 0.8 ? 0.2 : 0.7);
        return unless_gliding(t, 0.2, unless_gliding(t, 0.8, sine(2 * since)));
    }),
              tolerance);
}

} // namespace
} // namespace maxflat::test
