#include "core/design/response.hpp"
#include "lv2/measure.hpp"
#include "support/formulas.hpp"

#include <gtest/gtest.h>

namespace maxflat::test {
namespace {

using enum ControlId;

double worst_error_db(const std::vector<double>& orders, double resonance_db) {
    Cases cases = of_types({Type::lowpass, Type::highpass}, Settings().set(match, 1));
    for (const Settings& shelf :
         with(of_types({Type::lowshelf, Type::highshelf}, cases[0]), gain, {-36, 36})) {
        cases.push_back(shelf);
    }
    cases = with(with(cases, order, orders), resonance, {resonance_db});
    auto frequencies_hz = log_spaced(4000, 20000, 40);
    for (const double low_hz : {50, 200, 500, 1000, 2000, 3000}) {
        frequencies_hz.push_back(low_hz);
    }
    Worst worst;
    for (const Settings& each :
         with(cases, frequency,
              {200, 1000, 3000, 6000, 9000, 11000, 13000, 15000, 16500, 18000, 19000, 20000})) {
        for (const double rate_hz : {44100, 48000}) {
            note_formula_errors(worst, each, each, rate_hz, frequencies_hz);
        }
    }
    return worst.report("match against analog, dB");
}

TEST(Match, ButterworthIsWithinHalfADecibelThroughOrderEight) {
    for (const double resonance_db : {-18, 0, 24}) {
        EXPECT_LT(worst_error_db({1, 2, 3, 4, 5, 6, 7, 8}, resonance_db), 0.5);
    }
}

TEST(Match, ButterworthIsWithinSevenTenthsOfADecibelThroughOrderSixteen) {
    for (const double resonance_db : {-18, 0, 24}) {
        EXPECT_LT(worst_error_db({9, 10, 11, 12, 13, 14, 15, 16}, resonance_db), 0.7);
    }
}

TEST(Match, TheFlanksOfTheHighestPeakAreAsTheManualSays) {
    EXPECT_LT(worst_error_db({2, 3, 4, 8}, 36), 1.8);
}

/// So what the core's tests show of Response holds for the sound too.
TEST(Match, ThePluginSoundsAsResponseSaysInEveryTypeAndFamily) {
    const auto frequencies_hz = log_spaced(1000, 23900, 12);
    const Settings base = Settings().set(gain, -9).set(resonance, 3).set(mix, 90).set(level, 2);
    Worst worst;
    for (const Settings& each :
         with(with(with_every(every_type_and_family(base), match), order, {1, 6, 19}), frequency,
              {5000, 27000})) {
        const auto response = measure_response(each, 48000, frequencies_hz);
        const Response designed(each, 48000);
        for (std::size_t i = 0; i < response.size(); ++i) {
            worst.note(decibels(std::abs(response[i] - designed.at(frequencies_hz[i]))), each);
        }
    }
    EXPECT_LT(worst.report("measured against Response, dB"), -120);
}

} // namespace
} // namespace maxflat::test
