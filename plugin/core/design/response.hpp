// The frequency response of a recursive filter, read from the sections that it runs.
#pragma once

#include "core/controls/settings.hpp"
#include "core/design/curve.hpp"
#include "core/design/gains.hpp"
#include "core/design/section.hpp"

namespace maxflat {

class Response final : public Curve {
public:
    Response(const Settings& settings, double rate_hz) noexcept;
    /// Of sections that are tuned already.
    Response(const Cascade& cascade, double rate_hz) noexcept
        : rate_hz_(rate_hz), gains_{1, 0}, cascade_(cascade) {}

    [[nodiscard]] std::complex<double> at(double frequency_hz) const noexcept override;
    [[nodiscard]] double group_delay_seconds(double frequency_hz) const noexcept override;
    [[nodiscard]] std::vector<Biquad> biquads() const override;

private:
    /// tan(pi f / rate): where on the axis of the bilinear variable a frequency lies.
    [[nodiscard]] double warped(double frequency_hz) const noexcept;
    [[nodiscard]] std::complex<double> wet_at(double w) const noexcept;

    double rate_hz_;
    Gains gains_;
    Cascade cascade_;
};

} // namespace maxflat
