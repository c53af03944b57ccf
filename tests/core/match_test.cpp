#include "core/design/response.hpp"
#include "support/cases.hpp"
#include "support/formulas.hpp"

#include <gtest/gtest.h>

namespace maxflat::test {
namespace {

using enum ControlId;

/// The analog curve is the unmatched design, which is tested against SciPy, read on its own axis.
class Analog {
public:
    explicit Analog(const Settings& settings)
        : cutoff_hz_(settings[frequency]),
          response_(Settings(settings).set(match, 0).set(frequency, 12000), 48000) {}

    [[nodiscard]] double db(double frequency_hz) const {
        // At a quarter of the rate the bilinear transform reads the prototype at tan(pi f / rate).
        return response_.magnitude_db(std::atan(frequency_hz / cutoff_hz_) * 48000 /
                                      std::numbers::pi);
    }

private:
    double cutoff_hz_;
    Response response_;
};

Cases matched(const Cases& cases, const std::vector<double>& orders) {
    return with(with(with(with(cases, match, {1}), gain, {36}), order, orders), frequency,
                {1000, 5000, 9000, 13000, 16500, 20000});
}

/// Whether the analog curve takes this value somewhere within a third of a percent of `hz`.
bool passes_near(const Analog& analog, double hz, double value_db) {
    bool is_above = false;
    bool is_below = false;
    for (int i = -100; i <= 100 && !(is_above && is_below); ++i) {
        const double analog_db = analog.db(hz * (1 + (i % 2 == 0 ? i : -i) / 30000.0));
        is_above = is_above || analog_db >= value_db - 0.001;
        is_below = is_below || analog_db <= value_db + 0.001;
    }
    return is_above && is_below;
}

TEST(Match, ACurveWithOneCornerIsTheAnalogOneWithinAThirdOfAPercentOfFrequency) {
    const Cases types = of_types({Type::lowpass, Type::highpass, Type::lowshelf, Type::highshelf,
                                  Type::tilt, Type::allpass});
    for (const Settings& each :
         with(matched(with_every(types, family), {1, 2, 7, 32}), resonance, {0, 36})) {
        const Response response(each, 44100);
        const Analog analog(each);
        for (const double hz : log_spaced(300, 20000, 13)) {
            const double actual_db = response.magnitude_db(hz);
            ASSERT_TRUE(actual_db < -60 || passes_near(analog, hz, actual_db)) << each << hz;
        }
    }
}

double worst_error_db(const Cases& cases) {
    Worst worst;
    for (const Settings& each : cases) {
        const Analog analog(each);
        const std::array responses{Response(each, 44100), Response(each, 48000)};
        for (const double hz : log_spaced(500, 20000, 1000)) {
            if (const double analog_db = analog.db(hz); analog_db > -60) {
                for (const Response& response : responses) {
                    worst.note(std::abs(response.magnitude_db(hz) - analog_db), each, hz);
                }
            }
        }
    }
    return worst.report("match against analog, dB");
}

/// The table in docs/measurements.md: for each family, orders up to 8 and up to 32 in each column.
TEST(Match, TheWorstErrorsAreThoseInTheManual) {
    const std::array columns{of_types({Type::lowpass, Type::highpass}),
                             of_types({Type::lowshelf, Type::highshelf, Type::tilt}),
                             of_types({Type::bandpass, Type::bandstop}),
                             of_types({Type::bandshelf})};
    constexpr std::array<std::array<double, 8>, 6> stated_db{{
        {0.3, 0.9, 0.3, 0.8, 2.2, 2.2, 0.4, 0.4},
        {0.3, 0.8, 0.2, 0.6, 2.2, 2.2, 0.3, 0.3},
        {0.5, 3.1, 0.5, 1.8, 2.2, 2.2, 0.4, 0.4},
        {0.6, 6.8, 0.3, 1.4, 2.9, 3.3, 0.4, 0.4},
        {0.8, 4.8, 0.7, 1.5, 2.3, 2.3, 0.4, 0.4},
        {0.2, 0.5, 0.2, 0.3, 2.3, 4.5, 0.4, 0.4},
    }};
    for (std::size_t row = 0; row < stated_db.size(); ++row) {
        for (std::size_t column = 0; column < columns.size(); ++column) {
            const Cases cases = with(columns[column], family, {static_cast<double>(row)});
            EXPECT_LE(worst_error_db(matched(cases, {1, 2, 4, 7, 8})), stated_db[row][2 * column]);
            EXPECT_LE(worst_error_db(matched(cases, {16, 32})), stated_db[row][2 * column + 1]);
        }
    }
}

} // namespace
} // namespace maxflat::test
