#pragma once

#include "core/curve.hpp"
#include "core/gains.hpp"
#include "core/linear/ideal.hpp"

#include <optional>
#include <vector>

namespace maxflat::linear {

/// A resolution serves a filter whose error is under this: 1 % of full scale.
inline constexpr double served_error_db = -40;

/// The linear-phase filter's curve, read from the taps that it runs. It is real. Like the filter it
/// is made in floats, whose rounding shows from about 140 dB under its peak.
class Curve final : public maxflat::Curve {
public:
    Curve(const Settings& settings, double rate_hz);

    /// Interpolates a table, so it takes the same short time at any resolution.
    [[nodiscard]] std::complex<double> at(double frequency_hz) const noexcept override;
    [[nodiscard]] double group_delay_seconds(double /*frequency_hz*/) const noexcept override {
        return 0;
    }

    [[nodiscard]] std::complex<double> ideal_at(double frequency_hz) const noexcept override;
    [[nodiscard]] bool is_resolved() const noexcept override {
        return error_db() < served_error_db;
    }

    /// The largest difference between at() and ideal_at(), at any frequency. It is in dB of full
    /// scale, or of the filter's peak where that is higher, and `level` does not count.
    [[nodiscard]] double error_db() const noexcept;

    /// In frames.
    [[nodiscard]] std::size_t latency() const noexcept { return latency_; }

    [[nodiscard]] std::span<const float> taps() const noexcept override { return taps_; }
    /// The same of the wet path alone: without `enabled`, `invert`, `mix` and `level`.
    [[nodiscard]] std::vector<float> wet_taps() const;

private:
    void design(const Settings& settings);
    [[nodiscard]] std::vector<float> taps_with(const Gains& gains) const;
    [[nodiscard]] double wet_at(double frequency) const noexcept;

    double rate_hz_;
    std::size_t latency_;
    Gains gains_;
    Ideal ideal_;
    /// From the centre outwards, the first one halved.
    std::vector<float> side_;
    /// The wet response at (k + 1/2) / (2 size()) of the rate.
    std::vector<float> table_;
    std::vector<float> taps_;
    double error_ = 0;
};

/// The value of `resolution`, from the present one up, that first serves these settings.
[[nodiscard]] std::optional<int> serving_resolution(const Settings& settings, double rate_hz);

} // namespace maxflat::linear
