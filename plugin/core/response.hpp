#pragma once

#include "core/curve.hpp"
#include "core/gains.hpp"
#include "core/section.hpp"
#include "core/settings.hpp"

#include <array>
#include <complex>
#include <vector>

namespace maxflat {

/// b0, b1, b2, a0, a1, a2 with a0 = 1: one row of SciPy's second-order-section layout.
using Biquad = std::array<double, 6>;

/// The recursive filter's curve, read from the sections that it runs.
class Response final : public Curve {
public:
    Response(const Settings& settings, double rate_hz) noexcept;

    [[nodiscard]] std::complex<double> at(double frequency_hz) const noexcept override;
    [[nodiscard]] double group_delay_seconds(double frequency_hz) const noexcept override;

    /// The wet path alone: without `enabled`, `mix` and `level`.
    [[nodiscard]] std::vector<Biquad> biquads() const;

private:
    /// tan(pi f / rate): where on the axis of the bilinear variable a frequency lies.
    [[nodiscard]] double warped(double frequency_hz) const noexcept;
    [[nodiscard]] std::complex<double> wet_at(double w) const noexcept;

    double rate_hz_;
    Gains gains_;
    Cascade cascade_;
};

} // namespace maxflat
