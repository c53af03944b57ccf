#include "editor/analyser/analyser.hpp"
#include "editor/pixels.hpp"
#include "editor/tone.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

namespace maxflat::test {
namespace {

using editor::Analyser;
using editor::Point;
using editor::Trace;
using Samples = std::vector<float>;

constexpr editor::Rect unit{0, 0, 1, 1};

/// Shows the same audio as input and output, in steps of a fifth of a second.
void play(Analyser& analyser, const Samples& left, const Samples& right = {},
          Placement placement = Placement::both, double rate_hz = 48000) {
    const auto step = static_cast<std::size_t>(rate_hz / 5);
    for (std::size_t start = 0; start + step <= left.size(); start += step) {
        const editor::Channels both{std::span(left).subspan(start, step),
                                    right.empty() ? right : std::span(right).subspan(start, step)};
        analyser.add({both, both});
        analyser.update(0.2, placement);
    }
}

Point highest(const Trace& trace) {
    const auto found = std::ranges::max_element(trace, {}, &Point::y);
    return found == trace.end() ? Point{0, -999} : *found;
}

double level_at(const Trace& trace, double hz) {
    return std::ranges::lower_bound(trace, x_of(hz, unit), {}, &Point::x)->y;
}

TEST(Spectrum, AToneShowsAtItsFrequencyAndLevel) {
    for (const double rate_hz : {8000, 44100, 48000, 192000}) {
        for (const double hz : {20.0, 41.2, 100.0, 440.0, 683.0, 997.0, 3163.0, 0.4 * 44100}) {
            if (hz < rate_hz / 2) {
                Analyser analyser(rate_hz);
                const auto frames = static_cast<std::size_t>(1.2 * rate_hz);
                play(analyser, Tone{hz, -18, rate_hz}.next(frames), {}, Placement::both, rate_hz);
                const Point top = highest(analyser.output());
                EXPECT_NEAR(hz_at(top.x, unit, rate_hz) / hz, 1, 0.007) << hz << ' ' << rate_hz;
                EXPECT_NEAR(top.y, -18, 0.2) << hz << " Hz at " << rate_hz;
            }
        }
    }
}

TEST(Spectrum, TellsTwentyHertzFromForty) {
    Analyser analyser(48000);
    Samples both = Tone{20, -12}.next(96000);
    std::ranges::transform(both, Tone{40, -12}.next(both.size()), both.begin(), std::plus());
    play(analyser, both);
    EXPECT_LT(level_at(analyser.input(), 30), -12 - 10);
    EXPECT_LT(level_at(analyser.input(), 80), -96);
}

/// White noise rises by 3 dB an octave, with no step where one size of FFT hands over to the next.
TEST(Spectrum, NoiseIsSmoothAndEven) {
    Analyser analyser(48000);
    std::mt19937 random(1);
    Samples noise(9600);
    std::vector<double> sums(5);
    for (int round = 0; round < 60; ++round) {
        std::ranges::generate(noise, [&] { return std::normal_distribution(0.0F, 0.1F)(random); });
        play(analyser, noise);
        for (std::size_t i = 0; i < sums.size() && round >= 10; ++i) {
            sums[i] += level_at(analyser.input(), 500 << i) / 50;
        }
    }
    for (std::size_t i = 0; i < sums.size(); ++i) {
        // The power in a Gaussian band, against a full-scale sine's 1/2.
        const double band_hz = std::sqrt(2 * std::numbers::pi) * 0.02 * (500 << i);
        EXPECT_NEAR(sums[i], 10 * std::log10(2 * 0.01 * band_hz / 24000), 1) << (500 << i);
    }
}

TEST(Spectrum, ShowsThePartOfAStereoSignalThatIsFiltered) {
    const Samples silence(57600);
    const Samples tone = Tone{1000, -10}.next(silence.size());
    const Samples inverse = Tone{1000, -10, 48000, std::numbers::pi}.next(silence.size());
    const auto shown_db = [](const Samples& left, const Samples& right, Placement placement) {
        Analyser analyser(48000);
        play(analyser, left, right, placement);
        return highest(analyser.output()).y;
    };
    EXPECT_NEAR(shown_db(silence, tone, Placement::both), -10, 0.2);
    EXPECT_NEAR(shown_db(tone, inverse, Placement::both), -10, 0.2);
    EXPECT_NEAR(shown_db(tone, inverse, Placement::side), -10, 0.2);
    EXPECT_NEAR(shown_db(silence, tone, Placement::right), -10, 0.2);
    EXPECT_LT(shown_db(silence, tone, Placement::left), -96);
    EXPECT_LT(shown_db(tone, inverse, Placement::mid), -96);
}

TEST(Spectrum, SurvivesSamplesThatAreNotFinite) {
    Analyser analyser(48000);
    Samples tone = Tone{1000, -10}.next(96000);
    tone[100] = NAN;
    tone[9000] = INFINITY;
    play(analyser, tone);
    EXPECT_NEAR(highest(analyser.output()).y, -10, 0.2);
    EXPECT_NEAR(analyser.levels().bars_db[0], -10, 0.1);
}

TEST(Spectrum, AGapInTheAudioDoesNotShowAsDistortion) {
    Analyser analyser(48000);
    Tone tone{1000, -10};
    std::uint64_t frame = 0;
    for (int block = 0; block < 150; ++block) {
        const std::size_t lost = block >= 60 && block < 90 ? 77 : 0;
        const Samples samples = tone.next(1600);
        const editor::Channels kept{std::span(samples).subspan(lost)};
        analyser.add({kept, kept, frame + lost});
        frame += samples.size();
        analyser.update(1.0 / 30, Placement::both);
        if (block >= 59) {
            ASSERT_LT(level_at(analyser.output(), 2000), -96) << block;
            ASSERT_LT(level_at(analyser.input(), 300), -96) << block;
        }
    }
    play(analyser, Tone{3000, -10}.next(48000));
    EXPECT_NEAR(level_at(analyser.output(), 3000), -10, 1) << "it moves again";
}

TEST(Spectrum, DiesAwayWhenTheHostStopsSending) {
    Analyser analyser(48000);
    play(analyser, Tone{1000, -10}.next(48000));
    EXPECT_FALSE(analyser.update(0.2, Placement::both)) << "a long block is not a stop";
    for (int frame = 0; frame < 20; ++frame) {
        analyser.update(0.2, Placement::both);
    }
    EXPECT_TRUE(analyser.output().empty());
    EXPECT_EQ(analyser.levels().bars_db[0], -96);
    EXPECT_FALSE(analyser.update(0.2, Placement::both));
}

TEST(Meter, OneSampleOverFullScaleLightsTheClipLightUntilItIsReset) {
    Analyser analyser(48000);
    Samples right(96000);
    right[5] = -1;
    play(analyser, Samples(right.size()), right);
    EXPECT_FALSE(analyser.levels().clipped());
    right[5] = -1.01F;
    play(analyser, Samples(right.size()), right);
    EXPECT_TRUE(analyser.levels().clipped());
    EXPECT_NEAR(analyser.levels().highest_db, 0.0864, 1e-3);
    analyser.reset_peak();
    EXPECT_FALSE(analyser.levels().clipped());
}

} // namespace
} // namespace maxflat::test
