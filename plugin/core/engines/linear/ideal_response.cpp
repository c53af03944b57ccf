#include "core/engines/linear/ideal_response.hpp"

#include "core/design/design.hpp"

#include <limits>

namespace maxflat::linear {
namespace {

using std::numbers::pi;

constexpr double endless = std::numeric_limits<double>::infinity();

/// |z| for the root of a + b s, under the bilinear transform.
double radius_of_single(double a, double b) noexcept {
    return std::abs(a - b) / (a + b);
}

/// The largest |z| among the roots that shape the magnitude; 1 for a kink.
double slowest_radius(const Quadratic& q, bool is_first_order) noexcept {
    if (is_first_order) {
        return radius_of_single(q.c0, q.c1);
    }
    if (q.c1 == 0) {
        // The magnitude passes smoothly through a double zero, at 0 Hz or at half the rate.
        return q.c0 == 0 || q.c2 == 0 ? 0 : 1;
    }
    if (q.discriminant() < 0) {
        return std::sqrt((q.c0 - q.c1 + q.c2) / (q.c0 + q.c1 + q.c2));
    }
    const double larger = (q.c1 + std::sqrt(q.discriminant())) / 2;
    return std::max(radius_of_single(q.c0, larger), radius_of_single(larger, q.c2));
}

double time_constant_of(const AnalogFilter& filter, Quadratic Stage::*roots) noexcept {
    double slowest = 0.1;
    for (const Stage& stage : filter) {
        slowest = std::max(slowest, slowest_radius(stage.*roots, stage.is_first_order()));
    }
    return slowest < 1 ? -1 / std::log(slowest) : endless;
}

} // namespace

IdealResponse::IdealResponse(std::span<const FilterSpec> series, double rate_hz) noexcept {
    for (const FilterSpec& spec : series) {
        const double edge = std::exp2(spec.width_octaves / 2);
        const double tuning =
            spec.match ? pi * spec.frequency_hz / rate_hz : prewarped(spec.frequency_hz, rate_hz);
        const AnalogFilter untuned = analog_filter(spec, edge - 1 / edge);
        for (const auto& [zeros, poles] : untuned) {
            filter_.add({zeros.stretched(tuning), poles.stretched(tuning)});
        }
        filter_.gain *= untuned.gain;
        is_analog_ = spec.match;
    }
}

double IdealResponse::at(double frequency) const noexcept {
    const double w = is_analog_ ? pi * frequency : std::tan(pi * frequency);
    double product = std::abs(filter_.gain);
    for (const auto& [zeros, poles] : filter_) {
        product *= std::sqrt(squared_radius(zeros.at(w)) / squared_radius(poles.at(w)));
    }
    return product;
}

double IdealResponse::time_constant() const noexcept {
    return time_constant_of(filter_, &Stage::poles);
}

double IdealResponse::reach() const noexcept {
    if (is_analog_) {
        return endless; // the curve is folded at half the rate
    }
    // 190 dB, which leaves room for roots that crowd together and so die away later than one would.
    constexpr double nepers = 22;
    return nepers * std::max(time_constant(), time_constant_of(filter_, &Stage::zeros)) +
           4 * static_cast<double>(filter_.size());
}

std::vector<double> IdealResponse::landmarks() const {
    std::vector<double> frequencies{0, 0.5};
    for (const Stage& stage : filter_) {
        for (const Quadratic& q : {stage.zeros, stage.poles}) {
            if (q.c2 > 0) {
                const double w = std::sqrt(q.c0 / q.c2);
                frequencies.push_back(std::min((is_analog_ ? w : std::atan(w)) / pi, 0.5));
            }
        }
    }
    return frequencies;
}

} // namespace maxflat::linear
