#pragma once

#include "core/gains.hpp"
#include "core/section.hpp"
#include "core/settings.hpp"

#include <array>
#include <complex>
#include <vector>

namespace maxflat {

/// b0, b1, b2, a0, a1, a2 with a0 = 1: one row of SciPy's second-order-section layout.
using Biquad = std::array<double, 6>;

/// What a Filter at rest does to a filtered channel, read from the sections that it runs. Includes
/// `enabled`, `mix` and `level`. Shares nothing with any Filter, so any thread may make one.
class Response {
public:
    Response(const Settings& settings, double rate_hz) noexcept;

    [[nodiscard]] std::complex<double> at(double frequency_hz) const noexcept;
    [[nodiscard]] double magnitude_db(double frequency_hz) const noexcept;
    /// Wrapped to -180 to 180.
    [[nodiscard]] double phase_degrees(double frequency_hz) const noexcept;
    [[nodiscard]] double group_delay_seconds(double frequency_hz) const noexcept;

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
