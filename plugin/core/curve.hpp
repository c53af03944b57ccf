#pragma once

#include <complex>
#include <span>

namespace maxflat {

/// What a Filter at rest does to a filtered channel, its latency aside. Includes `enabled`,
/// `invert`, `mix` and `level`. Shares nothing with any Filter, so any thread may make one.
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
    /// A finite impulse response, whose middle is the latency; empty for a recursive filter.
    [[nodiscard]] virtual std::span<const float> taps() const noexcept { return {}; }

    [[nodiscard]] double magnitude_db(double frequency_hz) const noexcept;
    /// Wrapped to -180 to 180.
    [[nodiscard]] double phase_degrees(double frequency_hz) const noexcept;
};

} // namespace maxflat
