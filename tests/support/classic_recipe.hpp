// The classic resonant filter and its companion shelf, as direct-form biquads. Shares no code with
// the core.
#pragma once

#include <array>
#include <cmath>
#include <numbers>
#include <vector>

namespace maxflat::test {

template <class Real>
class DirectForm {
public:
    DirectForm(const std::array<double, 3>& b, const std::array<double, 3>& a)
        : b_{Real(b[0] / a[0]), Real(b[1] / a[0]), Real(b[2] / a[0])}, a_{1, Real(a[1] / a[0]),
                                                                          Real(a[2] / a[0])} {}

    Real step(Real input) {
        const Real output = b_[0] * input + first_;
        first_ = b_[1] * input + second_ - a_[1] * output;
        second_ = b_[2] * input - a_[2] * output;
        return output;
    }

private:
    std::array<Real, 3> b_;
    std::array<Real, 3> a_;
    Real first_ = 0;
    Real second_ = 0;
};

/// s^2 + b s + c, with s = (1 - 1/z) / (K (1 + 1/z)), times K^2 (1 + 1/z)^2.
inline std::array<double, 3> bilinear(double k, double b, double c) {
    return {c * k * k + b * k + 1, 2 * (c * k * k - 1), c * k * k - b * k + 1};
}

template <class Real>
DirectForm<Real> pass_biquad(double cutoff_over_rate, double damping, bool is_highpass) {
    const double k = std::tan(std::numbers::pi * cutoff_over_rate);
    return {is_highpass ? std::array{1.0, -2.0, 1.0} : std::array{k * k, 2 * k * k, k * k},
            bilinear(k, damping, 1)};
}

/// 24 dB/oct. `q` is 1 for a Butterworth, and less to resonate.
template <class Real>
std::vector<DirectForm<Real>> classic_resonant(double cutoff_over_rate, double q,
                                               bool is_highpass) {
    return {pass_biquad<Real>(cutoff_over_rate, 0.76536686473 * q, is_highpass),
            pass_biquad<Real>(cutoff_over_rate, 1.84775906502 * q, is_highpass)};
}

/// Of order 8, with gain G^2 at DC and its zeros at K.
inline std::vector<DirectForm<double>> classic_shelf(double k, double g) {
    const double v = std::pow(g, -0.25) - 1;
    std::vector<DirectForm<double>> biquads;
    for (int i = 0; i < 4; ++i) {
        const double c = std::cos(std::numbers::pi * (2 * i + 1) / 16);
        biquads.emplace_back(bilinear(k, 2 * c, 1),
                             bilinear(k, 2 * c * (1 + v), (1 + v) * (1 + v)));
    }
    return biquads;
}

inline std::vector<float> filtered(std::vector<DirectForm<double>> biquads,
                                   std::vector<float> samples) {
    for (float& sample : samples) {
        double value = sample;
        for (auto& biquad : biquads) {
            value = biquad.step(value);
        }
        sample = static_cast<float>(value);
    }
    return samples;
}

} // namespace maxflat::test
