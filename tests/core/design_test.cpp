#include "core/controls/relevance.hpp"
#include "core/design/design.hpp"
#include "core/design/response.hpp"
#include "support/cases.hpp"
#include "support/formulas.hpp"
#include "support/signals.hpp"

#include <gtest/gtest.h>

#include <utility>

namespace maxflat::test {
namespace {

using enum ControlId;
using std::numbers::pi;

TEST(Design, EveryDesignIsStable) {
    std::mt19937 random(20);
    constexpr std::array rates_hz{8000.0, 44100.0, 48000.0, 768000.0};
    Cascade cascade{};
    for (std::size_t round = 0; round < 100'000; ++round) {
        const Settings settings = random_settings(random);
        design(spec_of(settings), rates_hz[round % rates_hz.size()], cascade);
        for (std::size_t i = 0; i < cascade.size; ++i) {
            const auto [g, k, high, band, low] = cascade[i];
            ASSERT_TRUE(g > 0 && k > 0 && std::isfinite(g + k + high + band + low)) << settings;
        }
    }
}

TEST(Design, PrewarpingIsTheTangentUpToItsLimit) {
    for (const double rate_hz : {8000, 44100, 768000}) {
        for (const double frequency_hz : log_spaced(5, 30000, 2000)) {
            const double expected = std::tan(pi * std::min(frequency_hz / rate_hz, 0.499));
            // Near the limit, the angle's own rounding counts 500 times.
            ASSERT_NEAR(prewarped(frequency_hz, rate_hz) / expected, 1, 2e-15 * (1 + expected));
        }
    }
}

TEST(Design, AControlIsRelevantExactlyWhenItChangesTheResponse) {
    const Settings base = Settings().set(gain, 12).set(frequency, 9000);
    for (const Settings& each : with(every_type_and_family(base), order, {1, 4})) {
        for (const ControlId id : {frequency, resonance, width, gain, ripple, rejection, match}) {
            const Settings moved = Settings(each).set(id, value_at(control(id), 0.55));
            const double change =
                std::abs(Response(moved, 48000).at(11000) - Response(each, 48000).at(11000));
            EXPECT_EQ(change > 1e-9, is_relevant(id, each)) << each << control(id).symbol;
        }
    }
}

TEST(Design, ARippledShelfStaysWithinItsRippleUpToItsCorner) {
    const Settings shelf = Settings().set(Type::lowshelf).set(ripple, 1);
    for (const Settings& each :
         with(with(with_every({shelf}, order), family, {2, 4}), gain, {3, 36})) {
        const Response response(each, 48000);
        bool has_left = false;
        for (const double frequency_hz : log_spaced(1, 1000, 600)) {
            const double below_db = each[gain] - response.magnitude_db(frequency_hz);
            ASSERT_GT(below_db, -1e-9) << each;
            ASSERT_FALSE(has_left && below_db <= 1) << each << frequency_hz;
            has_left = below_db > 1;
        }
    }
}

TEST(Design, ABesselShelfNeverOvershoots) {
    const Settings shelf = Settings().set(Type::highshelf).set(Family::bessel);
    for (const Settings& each : with(with_every({shelf}, order), gain, {0.1, 36})) {
        const Response response(each, 48000);
        double previous_db = 0;
        for (const double frequency_hz : log_spaced(10, 23000, 200)) {
            ASSERT_LT(std::exchange(previous_db, response.magnitude_db(frequency_hz)),
                      response.magnitude_db(frequency_hz))
                << each;
        }
    }
}

TEST(Response, GroupDelayIsTheSlopeOfThePhase) {
    const Settings base = Settings().set(gain, 12).set(order, 5);
    for (const Settings& each :
         with(with_every(every_type_and_family(base), match), mix, {100, 60})) {
        const Response response(each, 48000);
        for (const double hz : {300.0, 990.0, 15000.0}) {
            const double turned = std::arg(response.at(hz + 1e-4) / response.at(hz - 1e-4));
            EXPECT_NEAR(response.group_delay_seconds(hz), -turned / (2 * pi * 2e-4), 1e-8) << each;
        }
        EXPECT_TRUE(std::isfinite(response.group_delay_seconds(0) + response.magnitude_db(0) +
                                  response.group_delay_seconds(24000) +
                                  response.magnitude_db(24000)))
            << each;
    }
}

TEST(Response, BiquadsMultiplyOutToIt) {
    const std::complex<double> z = std::polar(1.0, -2 * pi * 900 / 48000);
    for (const Settings& each :
         with(with_every(every_type_and_family(Settings().set(gain, 12)), match), order, {1, 8})) {
        const Response response(each, 48000);
        std::complex<double> product = 1;
        for (const Biquad& row : response.biquads()) {
            product *= (row[0] + z * (row[1] + z * row[2])) / (row[3] + z * (row[4] + z * row[5]));
        }
        EXPECT_LT(std::abs(product - response.at(900)), 1e-9) << each;
    }
}

TEST(Response, OrderOneIsOneFirstOrderRow) {
    const auto rows = Response(Settings().set(order, 1).set(frequency, 12000), 48000).biquads();
    ASSERT_EQ(rows.size(), 1);
    const Biquad expected{0.5, 0.5, 0, 1, 0, 0};
    for (std::size_t i = 0; i < expected.size(); ++i) {
        EXPECT_NEAR(rows[0][i], expected[i], 1e-15);
    }
}

} // namespace
} // namespace maxflat::test
