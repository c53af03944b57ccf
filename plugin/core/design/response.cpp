#include "core/design/response.hpp"

#include "core/design/design.hpp"

namespace maxflat {
namespace {

using std::numbers::pi;

/// d ln q(jw) / dw. A zero on the axis is a step of the phase, not a delay.
Complex log_slope(const Quadratic& q, double w) noexcept {
    const Complex value = q.at(w);
    return value == 0.0 ? 0 : Complex{-2 * q.c2 * w, q.c1} / value;
}

/// The coefficients of 1/z in q((1 - 1/z) / (1 + 1/z)), over (1 + 1/z) to q's degree.
std::array<double, 3> bilinear(const Quadratic& q, bool is_first_order) noexcept {
    if (is_first_order) {
        return {q.c0 + q.c1, q.c0 - q.c1, 0};
    }
    return {q.c0 + q.c1 + q.c2, 2 * (q.c0 - q.c2), q.c0 - q.c1 + q.c2};
}

/// Takes out the pole and zero that pad a first-order stage, if they are there.
Stage lowest_order(const Section& section) noexcept {
    constexpr double rounding = 1e-13;
    const auto& [g, k, high, band, low] = section;
    if (std::abs(k - 2) < rounding &&
        std::abs(high - band + low) < rounding * (std::abs(high) + std::abs(low))) {
        return {{low, high / g, 0}, {1, 1 / g, 0}};
    }
    return stage_of(section);
}

} // namespace

Response::Response(const Settings& settings, double rate_hz) noexcept
    : rate_hz_(rate_hz),
      gains_(settings.enabled()
                 ? Gains::of(settings[ControlId::mix], amplitude_of(settings[ControlId::level]))
                 : Gains{0, 1}),
      cascade_() {
    const FilterSpec spec = spec_of(settings);
    design(spec, rate_hz, cascade_);
    const double factor = spec.match ? 1 : prewarped(spec.frequency_hz, rate_hz);
    for (double& g : cascade_.g) {
        g *= factor;
    }
}

double Response::warped(double frequency_hz) const noexcept {
    return std::tan(pi * frequency_hz / rate_hz_);
}

Complex Response::wet_at(double w) const noexcept {
    Complex product = gains_.wet;
    for (std::size_t i = 0; i < cascade_.size; ++i) {
        const auto [zeros, poles] = stage_of(cascade_[i]);
        product *= quotient(zeros.at(w), poles.at(w));
    }
    return product;
}

Complex Response::at(double frequency_hz) const noexcept {
    return wet_at(warped(frequency_hz)) + gains_.dry;
}

double Response::group_delay_seconds(double frequency_hz) const noexcept {
    const double w = warped(frequency_hz);
    Complex slope = 0;
    for (std::size_t i = 0; i < cascade_.size; ++i) {
        const auto [zeros, poles] = stage_of(cascade_[i]);
        slope += log_slope(zeros, w) - log_slope(poles, w);
    }
    if (gains_.dry != 0) {
        const Complex wet = wet_at(w);
        slope *= wet + gains_.dry == 0.0 ? 0 : wet / (wet + gains_.dry);
    }
    return -slope.imag() * (1 + square(w)) / (2 * rate_hz_);
}

std::vector<Biquad> Response::biquads() const {
    std::vector<Biquad> rows;
    for (std::size_t i = 0; i < cascade_.size; ++i) {
        const Stage stage = lowest_order(cascade_[i]);
        const auto b = bilinear(stage.zeros, stage.is_first_order());
        const auto a = bilinear(stage.poles, stage.is_first_order());
        rows.push_back({b[0] / a[0], b[1] / a[0], b[2] / a[0], 1, a[1] / a[0], a[2] / a[0]});
    }
    return rows;
}

} // namespace maxflat
