// The frequency response of a linear-phase filter, read from the taps that it runs.
#pragma once

#include "core/design/curve.hpp"
#include "core/design/gains.hpp"
#include "core/engines/linear/ideal_response.hpp"
#include "core/engines/linear/partition.hpp"

#include <vector>

namespace maxflat::linear {

/// The latency is long enough for a filter whose error is under this: 1 % of full scale.
inline constexpr double resolved_error_db = -40;

/// It is real. Like the filter it
/// is made in floats, whose rounding shows from about 140 dB under its peak.
class Curve final : public maxflat::Curve {
public:
    Curve(const Settings& settings, double rate_hz);
    /// Of filters in series, with no other control. None at all is a plain delay.
    Curve(std::span<const FilterSpec> series, const Resolution& resolution, double rate_hz);

    /// Interpolates a table, so it takes the same short time at any resolution.
    [[nodiscard]] std::complex<double> at(double frequency_hz) const noexcept override;
    [[nodiscard]] double group_delay_seconds(double /*frequency_hz*/) const noexcept override {
        return 0;
    }

    [[nodiscard]] std::complex<double> ideal_at(double frequency_hz) const noexcept override;
    [[nodiscard]] bool is_resolved() const noexcept override {
        return error_db() < resolved_error_db;
    }

    /// The largest difference between at() and ideal_at(), at any frequency. It is in dB of full
    /// scale, or of the filter's peak where that is higher, and `level` does not count.
    [[nodiscard]] double error_db() const noexcept;

    [[nodiscard]] std::vector<float> taps() const override;

private:
    void design(std::span<const FilterSpec> series, const Partition& partition);
    [[nodiscard]] double wet_at(double frequency) const noexcept;

    double rate_hz_;
    std::size_t latency_;
    Gains gains_{1, 0};
    IdealResponse ideal_;
    /// From the centre outwards, the first one halved.
    std::vector<float> side_;
    /// The wet response at (k + 1/2) / (2 size()) of the rate.
    std::vector<float> table_;
    double error_ = 0;
};

} // namespace maxflat::linear
