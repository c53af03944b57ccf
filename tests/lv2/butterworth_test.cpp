#include "lv2/measure.hpp"
#include "support/classic_recipe.hpp"
#include "support/formulas.hpp"

#include <gtest/gtest.h>

namespace maxflat::test {
namespace {

using enum ControlId;

const Cases first_four_types = of_types(
    {Type::lowpass, Type::highpass, Type::lowshelf, Type::highshelf}, Settings().set(gain, 18));

/// Around the cutoff, as closely as the slope asks, and far to both sides.
std::vector<double> probes(const Settings& settings, double rate_hz) {
    const double near = std::pow(2, 1.0 / settings.order());
    std::vector<double> frequencies_hz;
    for (const double w :
         {0.01, 0.3, std::pow(near, -8), 1 / near, 1.0, near, std::pow(near, 8), 100.0}) {
        frequencies_hz.push_back(frequency_at(settings, w, rate_hz));
    }
    return frequencies_hz;
}

void note_errors(Worst& worst, const Settings& played, const Settings& expected, double rate_hz) {
    note_formula_errors(worst, played, expected, rate_hz, probes(expected, rate_hz));
}

TEST(Butterworth, OrderFourIsTheClassicRecipe) {
    const Samples input = noise(one_second);
    Worst worst;
    for (const Settings& each :
         with(with(of_types({Type::lowpass, Type::highpass}), frequency, {100, 1000, 10000}),
              resonance, {-12, 0, 6, 12, 24, 36})) {
        const double q = std::pow(10, -each[resonance] / 40.0);
        const auto recipe =
            classic_resonant<double>(each[frequency] / 48000.0, q, each.type() == Type::highpass);
        worst.note(error_db(render(each, input), filtered(recipe, input)), each);
    }
    EXPECT_LT(worst.report("against the classic recipe, dB"), -143);
}

TEST(Butterworth, OrderEightIsTheClassicShelf) {
    const Samples input = noise(one_second);
    Worst worst;
    for (const Settings& each : with(with(of_types({Type::lowshelf}, Settings().set(order, 8)),
                                          frequency, {100, 1000, 10000}),
                                     gain, {-36, -6, 3, 24})) {
        const double g = std::pow(10, each[gain] / 40.0);
        const double k =
            std::tan(std::numbers::pi * each[frequency] / 48000) * std::pow(g, 1.0 / 8);
        worst.note(error_db(render(each, input), filtered(classic_shelf(k, g), input)), each);
    }
    EXPECT_LT(worst.report("against the classic shelf, dB"), -143);
}

class AtRate : public testing::TestWithParam<double> {};

TEST_P(AtRate, EveryOrderFollowsTheFormulas) {
    Worst worst;
    for (const Settings& each :
         with(with_every(first_four_types, order), frequency, {5, 200, 3900, 19000, 30000})) {
        note_errors(worst, each, each, GetParam());
    }
    EXPECT_LT(worst.report("against the formulas, dB"), 0.0003);
}

INSTANTIATE_TEST_SUITE_P(Butterworth, AtRate, testing::Values(8000, 44100, 96000, 384000));

TEST(Butterworth, ResonanceAndGainFollowTheFormulas) {
    Worst worst;
    for (const Settings& each : with(
             with(with_every(first_four_types, order), resonance, {-18, 9, 36}), gain, {-36, 36})) {
        note_errors(worst, each, each, 48000);
    }
    EXPECT_LT(worst.report("against the formulas, with resonance, dB"), 0.0003);
}

TEST(Butterworth, TheMeasureNoticesACutoffThatIsOffByAHundredthOfAPercent) {
    Worst worst;
    note_errors(worst, Settings().set(frequency, 1000.1), {}, 48000);
    EXPECT_GT(worst.report("a deliberate error, dB"), 0.001);
}

TEST(Butterworth, LowPassAndHighPassArePowerComplementary) {
    const auto frequencies_hz = log_spaced(500, 2000, 15);
    Worst worst;
    for (Settings& each : with_every({{}}, order)) {
        const auto low = measure_response(each, 48000, frequencies_hz);
        const auto high = measure_response(each.set(Type::highpass), 48000, frequencies_hz);
        for (std::size_t i = 0; i < low.size(); ++i) {
            worst.note(decibels(std::abs(std::norm(low[i]) + std::norm(high[i]) - 1)), each);
        }
    }
    EXPECT_LT(worst.report("power sum less 1, dB"), -120);
}

} // namespace
} // namespace maxflat::test
