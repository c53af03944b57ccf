// The interface of a frequency response, whatever kind of filter it comes from.
#pragma once

#include <array>
#include <complex>
#include <memory>
#include <span>
#include <vector>

namespace maxflat {

/// b0, b1, b2, a0, a1, a2 with a0 = 1: one row of SciPy's second-order-section layout.
using Biquad = std::array<double, 6>;

class Curve;
using Curves = std::vector<std::unique_ptr<Curve>>;

/// What one output of a Filter does to the input while no control moves, its latency aside. It
/// includes every control, such as `enabled`, `mix` or a band's delay. It shares nothing with any
/// Filter, so any thread may make one.
class Curve {
public:
    virtual ~Curve() = default;

    [[nodiscard]] virtual std::complex<double> at(double frequency_hz) const noexcept = 0;
    [[nodiscard]] virtual double group_delay_seconds(double frequency_hz) const noexcept = 0;

    /// What was asked for, where the filter can only come near it.
    [[nodiscard]] virtual std::complex<double> ideal_at(double frequency_hz) const noexcept {
        return at(frequency_hz);
    }
    /// Whether it is near enough that a longer `resolution` is not needed.
    [[nodiscard]] virtual bool is_resolved() const noexcept { return true; }

    /// Of a linear-phase filter or band, without a band's delay. The middle one is at the latency.
    [[nodiscard]] virtual std::vector<float> taps() const { return {}; }
    /// Of a recursive filter, without `enabled`, `mix` and `level`; or of a recursive band, without
    /// its delay.
    [[nodiscard]] virtual std::vector<Biquad> biquads() const { return {}; }
    /// Of a crossover: the bands in use, from the lowest.
    [[nodiscard]] virtual std::span<const std::unique_ptr<Curve>> bands() const noexcept {
        return {};
    }

    [[nodiscard]] double magnitude_db(double frequency_hz) const noexcept;
    /// Wrapped to -180 to 180.
    [[nodiscard]] double phase_degrees(double frequency_hz) const noexcept;
};

} // namespace maxflat
