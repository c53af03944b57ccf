// The Butterworth responses in closed form. Shares no code with the core's designs.
#pragma once

#include "core/controls/settings.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

namespace maxflat::test {

/// Where the prototype is read for `frequency_hz`.
inline double w_of(const Settings& settings, double frequency_hz, double rate_hz) {
    const double cutoff_hz = settings[ControlId::frequency];
    if (settings.match()) {
        return frequency_hz / cutoff_hz;
    }
    return std::tan(std::numbers::pi * frequency_hz / rate_hz) /
           std::tan(std::numbers::pi * std::min(cutoff_hz / rate_hz, 0.499));
}

/// The inverse of w_of(), without `match`.
inline double frequency_at(const Settings& settings, double w, double rate_hz) {
    const double tangent = w / w_of(settings, rate_hz / 4, rate_hz);
    return std::atan(tangent) * rate_hz / std::numbers::pi;
}

/// w^2N + 1, as a product over the poles, whose damping `resonance_db` scales.
inline double butterworth_loss(int order, double resonance_db, double w) {
    const int pairs = order / 2;
    double loss = order % 2 == 1 ? 1 + w * w : 1;
    for (int i = 0; i < pairs; ++i) {
        const double damping = 2 * std::sin(std::numbers::pi * (2 * i + 1) / (2 * order)) *
                               std::pow(10, -resonance_db / (20 * pairs));
        loss *= std::pow(1 - w * w, 2) + std::pow(damping * w, 2);
    }
    return loss;
}

/// For the low-pass, the high-pass and the two shelves.
inline double butterworth_db(const Settings& settings, double w) {
    const Type type = settings.type();
    const int order = settings.order();
    const auto loss = [&](double at) {
        return butterworth_loss(order, settings[ControlId::resonance], at);
    };
    w = type == Type::highpass || type == Type::highshelf ? 1 / w : w;
    if (type == Type::lowpass || type == Type::highpass) {
        return -10 * std::log10(loss(w));
    }
    const double gain_db = settings[ControlId::gain];
    const double spread = std::pow(10, gain_db / (40 * order));
    return gain_db + 10 * std::log10(loss(w / spread) / loss(w * spread));
}

/// Evenly spaced in octaves, both ends included.
inline std::vector<double> log_spaced(double first, double last, int count) {
    std::vector<double> values;
    values.reserve(static_cast<std::size_t>(count));
    for (int i = 0; i < count; ++i) {
        values.push_back(first * std::pow(last / first, i / (count - 1.0)));
    }
    return values;
}

} // namespace maxflat::test
