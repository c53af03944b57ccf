// Settings to test with, and words for them.
#pragma once

#include "core/controls/kind.hpp"
#include "core/controls/settings.hpp"

#include <cmath>
#include <iostream>
#include <random>
#include <sstream>

namespace maxflat {

/// The controls that are not at their defaults. GoogleTest finds it too.
inline std::ostream& operator<<(std::ostream& out, const Settings& settings) {
    for (const Control& each : controls) {
        if (settings[each.id] != each.default_value) {
            out << each.symbol << '=' << settings[each.id] << ' ';
        }
    }
    return out;
}

namespace test {

using Cases = std::vector<Settings>;

/// Every one of `cases` with every one of `values`.
inline Cases with(const Cases& cases, ControlId id, const std::vector<double>& values) {
    Cases product;
    for (const Settings& each : cases) {
        for (const double value : values) {
            product.push_back(Settings(each).set(id, value));
        }
    }
    return product;
}

/// Every one of `cases` with every value of a switch.
inline Cases with_every(const Cases& cases, ControlId id) {
    std::vector<double> values;
    for (auto value = std::lround(control(id).minimum); value <= std::lround(control(id).maximum);
         ++value) {
        values.push_back(static_cast<double>(value));
    }
    return with(cases, id, values);
}

inline Cases of_types(std::initializer_list<Type> types, Settings settings = {}) {
    Cases cases;
    for (const Type type : types) {
        cases.push_back(settings.set(type));
    }
    return cases;
}

inline Cases every_type_and_family(const Settings& settings = {}) {
    return with_every(with_every({settings}, ControlId::type), ControlId::family);
}

/// From the full range, with a continuous control at one of its ends half of the time.
inline double random_value(ControlId id, std::mt19937& random) {
    const double overshoot = control(id).is_whole() ? 0.05 : 0.5;
    return value_at(control(id), std::uniform_real_distribution(-overshoot, 1 + overshoot)(random));
}

/// One that is not a crossover's. Those come last in the table.
inline ControlId random_control(std::mt19937& random) {
    return controls[random() % index_of(ControlId::bands)].id;
}

/// Enabled, upright and without modulation.
inline Settings random_settings(std::mt19937& random) {
    Settings settings;
    for (const Control& each : filter_controls - ControlSet{ControlId::invert}) {
        settings.set(each.id, random_value(each.id, random));
    }
    return settings.set(ControlId::enabled, 1);
}

/// The worst of many measurements, and where it was. NaN is worse than anything.
class Worst {
public:
    template <class... Where>
    void note(double value, const Where&... where) {
        if (!std::isnan(value_) && (is_empty_ || !(value <= value_))) {
            std::ostringstream text;
            ((text << where << ' '), ...);
            value_ = value;
            where_ = text.str();
            is_empty_ = false;
        }
    }

    /// Prints the figure, for the docs. NaN if nothing was measured.
    [[nodiscard]] double report(std::string_view what) const {
        const double value = is_empty_ ? NAN : value_;
        std::cout << "figure: " << what << ": " << value << " at " << where_ << '\n';
        return value;
    }

private:
    double value_ = 0;
    std::string where_;
    bool is_empty_ = true;
};

} // namespace test
} // namespace maxflat
