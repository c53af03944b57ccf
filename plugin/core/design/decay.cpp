#include "core/design/decay.hpp"

#include <algorithm>
#include <cmath>

namespace maxflat {
namespace {

/// The squared radius of the slower of a section's poles.
double squared_pole_radius(double g, double k) noexcept {
    if (k < 2) {
        return (1 + g * (g - k)) / (1 + g * (g + k));
    }
    const double spread = (k + std::sqrt(k * k - 4)) / 2;
    const auto of_real = [](double s) { return (1 - s) * (1 - s) / ((1 + s) * (1 + s)); };
    return std::max(of_real(g * spread), of_real(g / spread));
}

} // namespace

double decay_frames(const Cascade& cascade, double tuning) noexcept {
    // The slowest pole falls by 200 dB, since many like it in a row hold on for longer than one.
    constexpr double nepers = 23;
    constexpr double frames_per_section = 8; // for poles at the origin
    double slowest = 0;
    for (std::size_t i = 0; i < cascade.size; ++i) {
        slowest = std::max(slowest, squared_pole_radius(cascade.g[i] * tuning, cascade.k[i]));
    }
    const double nepers_per_frame = -std::log(std::clamp(slowest, 0.01, 1 - 1e-12)) / 2;
    return nepers / nepers_per_frame + frames_per_section * static_cast<double>(cascade.size);
}

} // namespace maxflat
