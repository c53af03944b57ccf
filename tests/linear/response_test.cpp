// The linear-phase plugins at rest.
#include "core/curves.hpp"
#include "core/design/response.hpp"
#include "core/engines/linear/curve.hpp"
#include "linear/rig.hpp"
#include "support/formulas.hpp"

#include <gtest/gtest.h>
#include <kissfft.hh>

#include <bit>
#include <fstream>
#include <iterator>
#include <numeric>

namespace maxflat::test::linear_phase {
namespace {

using enum ControlId;

/// The plugin's impulse response, and its spectrum with the reported latency taken out.
class Measured {
public:
    Measured(const Settings& settings, double rate_hz) : rate_hz_(rate_hz) {
        Lv2Host host(uri_for(1), rate_hz);
        host.set(settings).process(Samples(777)); // an impulse in the middle of a block
        latency = host.latency();
        taps.resize(2 * latency + 1);
        taps[0] = 1;
        taps = host.process(taps);
        after = host.process(Samples(latency));
    }

    /// Calls visit(frequency_hz, response) from 0 Hz to half the rate, `density` times or more in
    /// each step that the taps resolve.
    template <class Visit>
    void for_each_frequency(std::size_t density, Visit visit) const {
        const std::size_t size = std::bit_ceil(density * taps.size());
        std::vector<std::complex<double>> centred(size);
        std::vector<std::complex<double>> bins(size);
        for (std::size_t i = 0; i < taps.size(); ++i) {
            centred[(i + size - latency) % size] = taps[i];
        }
        kissfft<double>(size, false).transform(centred.data(), bins.data());
        for (std::size_t k = 0; k <= size / 2; ++k) {
            visit(rate_hz_ * static_cast<double>(k) / static_cast<double>(size), bins[k]);
        }
    }

    std::size_t latency;
    Samples taps;
    Samples after;

private:
    double rate_hz_;
};

double butterworth_error_db(const Settings& settings, double rate_hz, double lowest_hz = 0) {
    double largest = 0;
    Measured(settings, rate_hz).for_each_frequency(8, [&](double hz, std::complex<double> actual) {
        const double w = std::clamp(w_of(settings, hz, rate_hz), 1e-9, 1e9);
        const double error = std::abs(actual - std::pow(10, butterworth_db(settings, w) / 20));
        largest = hz < lowest_hz || error <= largest ? largest : error;
    });
    return decibels(largest);
}

Settings highpass(int slope, double cutoff_hz) {
    return Settings().set(Type::highpass).set(order, slope).set(frequency, cutoff_hz);
}

TEST(LinearResponse, MeetsItsAccuracyFigures) {
    struct Row {
        Settings settings;
        double rate_hz;
        double required_db;
    };
    for (const auto& [settings, rate_hz, required_db] : {
             Row{highpass(4, 20), 48000, -39},
             Row{highpass(4, 20), 44100, -39},
             Row{highpass(4, 20), 192000, -39},
             Row{highpass(4, 20).set(resolution, 6), 48000, -120},
             Row{highpass(4, 40), 48000, -71},
             Row{highpass(8, 80), 48000, -73},
             Row{Settings().set(order, 8), 48000, -130},
             Row{highpass(1, 80), 48000, -31},
         }) {
        Worst worst;
        worst.note(butterworth_error_db(settings, rate_hz), settings, rate_hz);
        EXPECT_LT(worst.report("error, dB"), required_db);
    }
}

TEST(LinearResponse, TheKinkOfASinglePoleMattersLittleAbove10Hz) {
    Worst worst;
    worst.note(butterworth_error_db(highpass(1, 80), 48000, 10));
    EXPECT_LT(worst.report("error of 6 dB/oct from 10 Hz up, dB"), -47);
}

TEST(LinearResponse, TheTapsReachAsFarAsTheManualSays) {
    const Measured measured(highpass(8, 10), 48000);
    const auto first =
        std::ranges::find_if(measured.taps, [](float tap) { return std::abs(tap) > 1e-7; });
    Worst worst;
    worst.note(1 - static_cast<double>(first - measured.taps.begin()) /
                       static_cast<double>(measured.latency));
    EXPECT_NEAR(worst.report("the taps' reach, of the latency"), 0.84, 0.02);
}

/// Were it not for rounding, a third of the input would give a third of the output.
TEST(LinearResponse, RoundingLiesFarUnderTheSignal) {
    const Samples input = noise(20000);
    const Samples whole = play(highpass(4, 20), {input})[0];
    const Samples third = play(highpass(4, 20), {combined(1.0 / 3, input, 0, input)})[0];
    Worst worst;
    // Each of the two has half of the difference's power.
    worst.note(decibels(rms(combined(1, whole, -3, third)) / std::numbers::sqrt2 / rms(whole)));
    EXPECT_LT(worst.report("rounding against the signal, dB"), -131);
}

TEST(LinearResponse, WithMatchItIsTheAnalogCurve) {
    const Settings high = Settings().set(match, 1).set(frequency, 12000).set(gain, -12);
    Worst worst;
    for (const Settings& each :
         with(of_types({Type::lowpass, Type::highpass, Type::highshelf}, high), order, {2, 4, 8})) {
        worst.note(butterworth_error_db(each, 44100), each);
    }
    // What is left lies in the last few Hz, where the curve folds over at half the rate.
    EXPECT_LT(worst.report("against the analog curve, dB"), -80);
}

/// The ideal is the recursive filter's magnitude, which its own tests hold against SciPy.
TEST(LinearResponse, EveryTypeAndFamilyHasTheMagnitudeOfItsDesign) {
    const Settings base = Settings().set(frequency, 3000).set(gain, 9).set(resonance, 3);
    Worst smooth;
    Worst kinked;
    for (const Settings& each : with(every_type_and_family(base), order, {3, 8})) {
        const Response ideal(each, 48000);
        double largest = 0;
        double top = 1;
        Measured(each, 48000).for_each_frequency(1, [&](double hz, std::complex<double> actual) {
            largest = std::max(largest, std::abs(actual - std::abs(ideal.at(hz))));
            top = std::max(top, std::abs(ideal.at(hz)));
        });
        // A magnitude has a kink at every single zero, which no taps can follow exactly.
        const bool has_nulls = each.type() <= Type::bandstop &&
                               (each.order() == 3 || each.family() == Family::elliptic ||
                                each.family() == Family::chebyshev2);
        (has_nulls ? kinked : smooth).note(decibels(largest / top), each);
    }
    EXPECT_LT(smooth.report("a smooth magnitude, dB"), -120);
    EXPECT_LT(kinked.report("a magnitude with nulls, dB"), -90);
}

class LinearAtRate : public testing::TestWithParam<std::size_t> {};

TEST_P(LinearAtRate, RandomFiltersAreSymmetricAndAsDrawn) {
    const auto rate_hz = static_cast<double>(GetParam());
    std::mt19937 random(GetParam());
    Worst asymmetry;
    Worst misdrawn;
    Worst misprinted;
    for (const Settings& kind : every_type_and_family()) {
        const Settings settings = random_settings(random).set(kind.type()).set(kind.family());
        const Measured measured(settings, rate_hz);
        const linear::Curve curve(settings, rate_hz);
        ASSERT_EQ(measured.latency, latency_of(settings, GetParam())) << settings;
        const Samples& taps = measured.taps;
        if (peak(taps) == 0) {
            EXPECT_LT(peak(curve.taps()), 1e-12) << settings;
            continue;
        }
        // Where the wet and the dry cancel, rounding is still of their size.
        const double amplitude = std::pow(10, settings[level] / 20);
        const double dry = amplitude * (1 - settings[mix] / 100);
        const double against_db = std::min(decibels(peak(taps) / dry), 0.0);
        asymmetry.note(error_db(Samples(taps.rbegin(), taps.rend()), taps) + against_db, settings);
        asymmetry.note(decibels(peak(measured.after) / peak(taps)) + against_db, "after", settings);
        misprinted.note(error_db(curve.taps(), taps) + against_db, settings);

        double largest = 0;
        double top = amplitude;
        std::size_t count = 0;
        measured.for_each_frequency(1, [&](double hz, std::complex<double> actual) {
            top = std::max(top, std::abs(actual));
            ++count;
            if (count < 2000 || count % 31 == 0) {
                largest = std::max(largest, std::abs(actual - curve.at(hz)));
            }
        });
        misdrawn.note(decibels(largest / top), settings);
    }
    EXPECT_LT(asymmetry.report("asymmetry against the peak, dB"), -120);
    EXPECT_LT(misprinted.report("the curve's taps against the measured, dB"), -120);
    EXPECT_LT(misdrawn.report("the curve against the measured, dB"), -119);
}

INSTANTIATE_TEST_SUITE_P(Each, LinearAtRate, testing::Values(44100, 48000, 96000, 192000));

TEST(LinearResponse, TheCurveKnowsItsOwnError) {
    for (const Settings& each :
         {highpass(4, 20), highpass(1, 80), highpass(16, 30), highpass(4, 200).set(resolution, 0),
          Settings().set(frequency, 10)}) {
        EXPECT_NEAR(linear::Curve(each, 48000).error_db(), butterworth_error_db(each, 48000), 0.5)
            << each;
    }
    const linear::Curve curve(highpass(4, 20).set(level, 20).set(mix, 50).set(invert, 1), 48000);
    EXPECT_NEAR(curve.ideal_at(20).real(), 5 - 5 * std::sqrt(0.5), 1e-6);
}

TEST(LinearResponse, TheCurveNamesTheResolutionThatServes) {
    EXPECT_EQ(
        needed_resolution(FilterKind::linear_phase, highpass(4, 20).set(resolution, 0), 48000), 4);
    EXPECT_EQ(
        needed_resolution(FilterKind::linear_phase, highpass(4, 20).set(resolution, 6), 48000), 6);
    EXPECT_EQ(needed_resolution(FilterKind::linear_phase, highpass(32, 5), 48000), std::nullopt);
    EXPECT_EQ(needed_resolution(FilterKind::linear_phase, highpass(32, 5).set(enabled, 0), 48000),
              4);
    // Narrower than any step of the curve's own table.
    const Settings needle = highpass(8, 30).set(Type::bandpass).set(width, 0.05).set(resolution, 0);
    EXPECT_GT(linear::Curve(needle, 48000).error_db(), -1);
}

TEST(LinearResponse, TheManualsTableIsWhereTheCurveBecomesResolved) {
    std::ifstream manual(MAXFLAT_SOURCE_DIR "/docs/linear-phase.md");
    std::string line;
    while (std::getline(manual, line) && !line.starts_with("| `resolution` | 6 |")) {
    }
    const auto numbers_in = [](std::string text) {
        std::replace_if(
            text.begin(), text.end(), [](char c) { return c < '0' || c > '9'; }, ' ');
        std::istringstream words(text);
        return std::vector<int>(std::istream_iterator<int>(words), {});
    };
    const std::vector<int> slopes = numbers_in(line);
    ASSERT_FALSE(slopes.empty());
    std::getline(manual, line);
    for (std::size_t row = 0; row < resolutions.size(); ++row) {
        std::getline(manual, line);
        const std::vector<int> cells = numbers_in(line);
        ASSERT_EQ(cells.size(), 1 + slopes.size()) << line;
        for (std::size_t i = 0; i < slopes.size(); ++i) {
            const auto is_resolved = [&](double hz) {
                const Settings settings =
                    highpass(slopes[i] / 6, hz).set(resolution, static_cast<double>(row));
                return linear::Curve(settings, 48000).is_resolved();
            };
            const int hz = cells[1 + i];
            EXPECT_TRUE(is_resolved(hz) && (hz == 5 || !is_resolved(0.8 * hz))) << line << i;
        }
    }
}

/// Too narrow for its resolution, so it comes out lower than it should; but steadily so.
TEST(LinearResponse, ANarrowPeakKeepsItsLevelFromOneCutoffToTheNext) {
    Settings bell =
        Settings().set(Type::bandshelf).set(width, 0.1).set(gain, 18).set(resolution, 2);
    std::vector<double> levels_db;
    for (const double hz : log_spaced(100, 112, 24)) {
        const Samples output = play(bell.set(frequency, hz), {tone(hz, 9600)})[0];
        levels_db.push_back(decibels(peak(std::span(output).last(4800)) / half_scale));
    }
    const auto [least, most] = std::minmax_element(levels_db.begin(), levels_db.end());
    EXPECT_GT(*least, 6);
    EXPECT_LT(*most - *least, 2);
}

TEST(LinearResponse, AHighPassPassesNoDc) {
    Worst worst;
    for (const Settings& each :
         with_every(with({highpass(1, 5), highpass(4, 20), highpass(8, 3000)}, match, {0, 1}),
                    resolution)) {
        const Samples taps = Measured(each, 48000).taps;
        worst.note(decibels(std::abs(std::accumulate(taps.begin(), taps.end(), 0.0))), each);
    }
    EXPECT_LT(worst.report("DC through a high-pass, dB"), -126);
}

TEST(LinearResponse, TheAllPassIsAPlainDelayOfTheReportedLatency) {
    for (const std::size_t rate_hz : {8000, 9300, 22050, 44100, 768000}) {
        Lv2Host host(uri_for(1), static_cast<double>(rate_hz));
        for (const Settings& each : with_every(of_types({Type::allpass}), resolution)) {
            const std::size_t latency = latency_of(each, rate_hz);
            const Samples input = noise(latency + 2000);
            host.deactivate();
            host.set(each).activate();
            EXPECT_TRUE(host.process(input) == delayed(input, latency)) << each << rate_hz;
            EXPECT_EQ(host.latency(), latency) << each << rate_hz;
        }
    }
}

TEST(LinearResponse, LinkwitzRileyHalvesAddUpToTheInput) {
    const Samples input = noise(20000);
    for (Settings each : with({Settings().set(Family::linkwitz_riley)}, order, {2, 4, 6, 8})) {
        const Samples low = play(each, {input})[0];
        const Samples high = play(each.set(Type::highpass), {input})[0];
        EXPECT_LT(error_db(combined(1, low, 1, high), delayed(input, 4800)), -115) << each;
    }
}

TEST(LinearResponse, InvertAtHalfMixLeavesWhatTheFilterTakesOut) {
    const Samples input = noise(20000);
    const Samples expected =
        combined(0.5, delayed(input, 4800), -0.5, play(Settings(), {input})[0]);
    EXPECT_LT(error_db(play(Settings().set(invert, 1).set(mix, 50), {input})[0], expected), -125);
}

TEST(LinearResponse, PlacementFiltersOnePartAndDelaysTheRest) {
    const Samples left = noise(12000, 1);
    const Samples right = noise(12000, 2);
    Settings settings = Settings().set(level, -3).set(mix, 80);
    const auto filtered = [&](const Samples& input) { return play(settings, {input})[0]; };
    const auto passed = [](const Samples& input) { return delayed(input, 4800); };
    const auto from_parts = [](const Samples& mid, const Samples& side) {
        return Channels{combined(1, mid, 1, side), combined(1, mid, -1, side)};
    };
    const Samples mid = combined(0.5, left, 0.5, right);
    const Samples side = combined(0.5, left, -0.5, right);
    const std::array expected{
        Channels{filtered(left), filtered(right)}, Channels{filtered(left), passed(right)},
        Channels{passed(left), filtered(right)}, from_parts(filtered(mid), passed(side)),
        from_parts(passed(mid), filtered(side))};
    for (std::size_t i = 0; i < expected.size(); ++i) {
        const Channels output =
            play(settings.set(placement, static_cast<double>(i)), {left, right});
        EXPECT_LT(error_db(output[0], expected[i][0]), -125) << settings;
        EXPECT_LT(error_db(output[1], expected[i][1]), -125) << settings;
    }
    EXPECT_TRUE(play(settings.set(Placement::left), {left, right})[1] == passed(right));
}

} // namespace
} // namespace maxflat::test::linear_phase
