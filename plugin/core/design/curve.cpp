#include "core/design/curve.hpp"

#include <algorithm>
#include <numbers>

namespace maxflat {

double Curve::magnitude_db(double frequency_hz) const noexcept {
    constexpr double floor = 1e-300; // a null is finite, so that it can be drawn and printed
    return 20 * std::log10(std::max(std::abs(at(frequency_hz)), floor));
}

double Curve::phase_degrees(double frequency_hz) const noexcept {
    return std::arg(at(frequency_hz)) * 180 / std::numbers::pi;
}

} // namespace maxflat
