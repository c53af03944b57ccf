#pragma once

#include <complex>

namespace maxflat {

/// What a Filter at rest does to a filtered channel, its latency aside. Includes `enabled`,
/// `invert`, `mix` and `level`. Shares nothing with any Filter, so any thread may make one.
class Curve {
public:
    virtual ~Curve() = default;

    [[nodiscard]] virtual std::complex<double> at(double frequency_hz) const noexcept = 0;
    [[nodiscard]] virtual double group_delay_seconds(double frequency_hz) const noexcept = 0;

    [[nodiscard]] double magnitude_db(double frequency_hz) const noexcept;
    /// Wrapped to -180 to 180.
    [[nodiscard]] double phase_degrees(double frequency_hz) const noexcept;
};

} // namespace maxflat
