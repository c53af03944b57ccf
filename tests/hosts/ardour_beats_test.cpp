// Ardour's positions in metres other than x/4, acted out as it was seen to send them.
#include "core/ardour_beats.hpp"

#include <gtest/gtest.h>

namespace maxflat::test {
namespace {

constexpr double rate_hz = 48000;
constexpr double tempo = 187.3;
constexpr double block_quarters = 1024 * tempo / (60 * rate_hz);

struct Metre {
    double beats_per_bar;
    double beat_unit;

    [[nodiscard]] Position with_beats(double beats, double quarters) const {
        return {.speed = 1,
                .frame = std::round(quarters * 60 / tempo * rate_hz),
                .bar = std::floor(beats / beats_per_bar),
                .bar_beat = std::fmod(beats, beats_per_bar),
                .beats_per_bar = beats_per_bar,
                .beat_unit = beat_unit,
                .beats_per_minute = tempo};
    }

    [[nodiscard]] Position truly(double quarters) const {
        return with_beats(quarters * beat_unit / 4, quarters);
    }

    [[nodiscard]] Position in_ardour(double quarters) const {
        const double whole = std::floor(quarters * beat_unit / 4);
        return with_beats(whole + (quarters - whole * 4 / beat_unit), quarters);
    }
};

constexpr std::array metres{Metre{6, 8}, Metre{7, 16}, Metre{3, 2}, Metre{2, 1}, Metre{5, 4}};

double quarters_of(const Position& position) {
    return (position.bar * position.beats_per_bar + position.bar_beat) * 4 / position.beat_unit;
}

/// Rolls from each of many places, and expects the truth after so many beats.
template <typename Send>
void expect_true_after(double grace_beats, Send send) {
    for (const Metre& metre : metres) {
        const double block_beats = block_quarters * metre.beat_unit / 4;
        ArdourBeats beats;
        for (int jump = 0; jump < 40; ++jump) {
            for (int block = 0; block * block_beats < 16; ++block) {
                const double quarters = 0.31 * jump + block * block_quarters;
                const Position mended = beats.mended(send(metre, quarters), rate_hz);
                if (block * block_beats >= grace_beats) {
                    ASSERT_NEAR(quarters_of(mended), quarters, 1e-9) << "in x/" << metre.beat_unit;
                }
            }
        }
    }
}

TEST(ArdourBeats, TheActingIsWhatArdourSends) {
    const double quarters = 77424 / rate_hz * tempo / 60;
    EXPECT_EQ(metres[0].in_ardour(quarters).bar, 1);
    EXPECT_NEAR(metres[0].in_ardour(quarters).bar_beat, 4.0354, 0.001);
    EXPECT_EQ(metres[2].in_ardour(quarters).bar, 1);
    EXPECT_NEAR(metres[2].in_ardour(quarters).bar_beat, 0.0354, 0.001);
}

TEST(ArdourBeats, AreTrueFromTheFirstAtASteadyTempo) {
    expect_true_after(0, [](Metre metre, double quarters) { return metre.in_ardour(quarters); });
}

TEST(ArdourBeats, AreTrueWithinABeatWhereTheTempoWasAnotherBefore) {
    expect_true_after(1, [](Metre metre, double quarters) {
        Position position = metre.in_ardour(quarters);
        position.frame += 1e6;
        return position;
    });
}

TEST(ArdourBeats, AreLeftAloneInAVersionWithoutTheFault) {
    expect_true_after(10, [](Metre metre, double quarters) { return metre.truly(quarters); });
}

} // namespace
} // namespace maxflat::test
