#include "lv2/measure.hpp"
#include "support/formulas.hpp"

#include <gtest/gtest.h>

#include <fstream>

namespace maxflat::test {
namespace {

using enum ControlId;

struct Reference {
    Settings settings;
    std::vector<double> frequencies_hz;
    std::vector<std::complex<double>> response;
};

/// A line of scipy_reference.py's output.
Reference reference_in(const std::string& line) {
    std::istringstream words(line);
    Reference reference;
    double value = 0;
    for (const ControlId id :
         {type, family, order, frequency, resonance, width, gain, ripple, rejection}) {
        words >> value;
        reference.settings.set(id, value);
    }
    for (double real = 0, imaginary = 0; words >> value >> real >> imaginary;) {
        reference.frequencies_hz.push_back(value);
        reference.response.emplace_back(real, imaginary);
    }
    return reference;
}

TEST(Families, MagnitudeAndPhaseAreSciPys) {
    std::ifstream table(MAXFLAT_SCIPY_REFERENCE);
    ASSERT_TRUE(table) << "build the target meson-test-prereq, which makes SciPy's table";
    Worst magnitude;
    Worst phase;
    int lines = 0;
    for (std::string line; std::getline(table, line); ++lines) {
        const auto [settings, frequencies_hz, expected] = reference_in(line);
        const auto response = measure_response(settings, 48000, frequencies_hz);
        for (std::size_t i = 0; i < response.size(); ++i) {
            if (decibels(std::abs(expected[i])) > -60) {
                const auto ratio = response[i] / expected[i];
                magnitude.note(std::abs(decibels(std::abs(ratio))), settings, frequencies_hz[i]);
                phase.note(std::abs(std::arg(ratio)), settings, frequencies_hz[i]);
            }
        }
    }
    EXPECT_EQ(lines, (5 * 6 + 4 * 2) * 32 * 3);
    EXPECT_LT(magnitude.report("against SciPy, dB"), 0.0004);
    EXPECT_LT(phase.report("against SciPy, radians"), 0.001 * std::numbers::ln10 / 20);
}

TEST(Families, LinkwitzRileyHalvesAddUpToItsAllPass) {
    const Samples input = noise(one_second / 4);
    Worst worst;
    for (Settings& each :
         with(with_every({Settings().set(Family::linkwitz_riley)}, order), frequency, {80, 2500})) {
        Samples sum = render(each, input);
        const Samples high = render(each.set(Type::highpass), input);
        std::transform(sum.begin(), sum.end(), high.begin(), sum.begin(), std::plus<>());
        worst.note(error_db(sum, render(each.set(Type::allpass), input)), each);
    }
    EXPECT_LT(worst.report("Linkwitz-Riley sum against its all-pass, dB"), -134);
}

TEST(Families, ResonanceRaisesTheCutoffByExactlyThatMuch) {
    Worst worst;
    for (const Settings& each :
         with(with(with_every(of_types({Type::lowpass, Type::highpass}), order), family, {0, 1}),
              resonance, {-18, 36})) {
        const bool is_doubled = each.family() == Family::linkwitz_riley;
        if (is_doubled || each.order() > 1) {
            const double expected = each[resonance] + decibels(is_doubled ? 0.5 : std::sqrt(0.5));
            const double actual = decibels(std::abs(measure_response(each, 48000, {1000})[0]));
            worst.note(std::abs(actual - expected), each);
        }
    }
    EXPECT_LT(worst.report("rise at the cutoff against resonance, dB"), 0.001);
}

/// The table in docs/filters.md. SciPy vouches for the curves; this keeps the page true.
TEST(Families, TheResonantPeaksAreThoseInTheManual) {
    constexpr std::array orders{2, 4, 8, 16};
    constexpr std::array<std::array<double, orders.size()>, 6> stated_db{{
        {9.1, 9.6, 10.2, 10.8},
        {6.3, 7.1, 8.4, 9.6},
        {9.7, 9.1, 6.1, 3.5},
        {9.1, 9.5, 9.6, 8.2},
        {9.7, 9.1, 6.9, 5.6},
        {7.4, 5.3, 2.7, 0.4},
    }};
    const std::vector<double> frequencies_hz = log_spaced(3000, 7500, 1500);
    for (std::size_t row = 0; row < stated_db.size(); ++row) {
        for (std::size_t column = 0; column < orders.size(); ++column) {
            Settings settings = Settings().set(frequency, 6000).set(resonance, 12);
            settings.set(family, static_cast<double>(row)).set(order, orders[column]);
            double highest = 0;
            for (const auto& each : measure_response(settings, 48000, frequencies_hz)) {
                highest = std::max(highest, std::abs(each));
            }
            EXPECT_NEAR(decibels(highest), stated_db[row][column], 0.1) << settings;
        }
    }
}

Cases every_shelf() {
    const Settings high = Settings().set(frequency, 6000).set(ripple, 0.5).set(rejection, 60);
    return with_every(
        with_every(of_types({Type::lowshelf, Type::highshelf, Type::bandshelf, Type::tilt}, high),
                   family),
        order);
}

/// Where a shelf's prototype is read at `w`.
double shelf_frequency(const Settings& shelf, double w) {
    if (shelf.type() == Type::bandshelf) {
        const double half = w * std::sinh(std::numbers::ln2 * shelf[width] / 2);
        return frequency_at(shelf, half + std::sqrt(half * half + 1), 48000);
    }
    return frequency_at(shelf, shelf.type() == Type::lowshelf ? w : 1 / w, 48000);
}

TEST(Shelves, HaveHalfTheGainAtTheirFrequencyAndAllOfItOnThePlateau) {
    Worst midpoint;
    Worst plateau;
    Worst floor;
    for (const Settings& each : with(every_shelf(), gain, {-36, 5})) {
        const auto response = measure_response(
            each, 48000,
            {shelf_frequency(each, 1), shelf_frequency(each, 1e-4), shelf_frequency(each, 1e4)});
        const auto lifted_db = [&](std::size_t i) {
            return decibels(std::abs(response[i])) +
                   (each.type() == Type::tilt ? each[gain] / 2 : 0);
        };
        const bool has_ripple =
            each.family() == Family::chebyshev1 || each.family() == Family::elliptic;
        midpoint.note(std::abs(lifted_db(0) - each[gain] / 2), each);
        plateau.note(std::abs(lifted_db(1) - each[gain]) - (has_ripple ? each[ripple] : 0), each);
        floor.note(std::abs(lifted_db(2)), each);
    }
    EXPECT_LT(midpoint.report("shelf midpoint, dB"), 0.001);
    EXPECT_LT(plateau.report("shelf plateau beyond the ripple, dB"), 0.001);
    EXPECT_LT(floor.report("shelf floor, dB"), 0.001);
}

/// The figures in docs/filters.md, for a shelf of 12 dB.
TEST(Shelves, FallAtTheirMidpointAsTheManualSays) {
    const auto db_an_octave = [](Family kind, int poles) {
        const Settings shelf =
            Settings().set(Type::lowshelf).set(kind).set(order, poles).set(gain, 12);
        constexpr double octaves = 0.002;
        const auto response = measure_response(
            shelf, 48000, {1000 * std::exp2(-octaves / 2), 1000 * std::exp2(octaves / 2)});
        return decibels(std::abs(response[0] / response[1])) / octaves;
    };
    EXPECT_NEAR(db_an_octave(Family::butterworth, 4), 14, 0.7);
    EXPECT_NEAR(db_an_octave(Family::butterworth, 32), 114, 2);
    EXPECT_NEAR(db_an_octave(Family::bessel, 4), 7, 0.7);
    EXPECT_NEAR(db_an_octave(Family::bessel, 32), 14, 0.7);
}

/// A filter with a stable, causal inverse has minimum phase, so this shows that too.
TEST(Shelves, ACutUndoesTheSameBoost) {
    const Samples input = noise(2000);
    Worst worst;
    for (Settings& each : with(with(every_shelf(), resonance, {0, 6}), gain, {15})) {
        const Samples boosted = render(each, input);
        ASSERT_GT(error_db(boosted, input), -20) << each;
        worst.note(error_db(render(each.set(gain, -15), boosted), input), each);
    }
    EXPECT_LT(worst.report("boost then cut, dB"), -120);
}

TEST(Shelves, AreFlatAtNoGain) {
    const Samples input = noise(2000);
    Worst worst;
    for (const Settings& each : with_every(every_shelf(), match)) {
        worst.note(error_db(render(each, input), input), each);
    }
    EXPECT_LT(worst.report("a shelf of 0 dB, dB"), -140);
}

} // namespace
} // namespace maxflat::test
