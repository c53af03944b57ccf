#include "editor/plot/impulse.hpp"

#include <algorithm>
#include <cmath>

namespace maxflat::editor {
namespace {

/// Up to 1, 2 or 5 times a power of ten.
double rounded_up(double value) {
    const double decade = std::pow(10, std::floor(std::log10(value)));
    for (const double digit : {1, 2, 5}) {
        if (digit * decade >= value) {
            return digit * decade;
        }
    }
    return 10 * decade;
}

float size_of(float tap) {
    return std::abs(tap);
}

} // namespace

ImpulseScale impulse_scale_for(std::span<const float> taps, double rate_hz) {
    constexpr double nothing = 1e-6;
    constexpr double visible_part = 0.01;
    const auto before = taps.first(taps.size() / 2);
    const double tallest = before.empty() ? 0 : size_of(std::ranges::max(before, {}, size_of));
    if (tallest < nothing) {
        return {};
    }
    const auto onset = std::ranges::find_if(
        before, [&](float tap) { return size_of(tap) > visible_part * tallest; });
    const double ms = 1000 * static_cast<double>(before.end() - onset) / rate_hz;
    return {rounded_up(std::max(ms, 0.2)), rounded_up(tallest)};
}

Trace trace_impulse(std::span<const float> taps, double rate_hz, ImpulseScale scale, int columns) {
    const double reach = scale.ms * rate_hz / 1000;
    const auto middle = std::ssize(taps) / 2;
    const auto point = [&](std::ptrdiff_t offset) {
        const double tap = taps.empty() || std::abs(offset) > middle ? 0 : taps[middle + offset];
        return Point{0.5 + static_cast<double>(offset) / (2 * reach),
                     std::clamp(tap / scale.amplitude, -2.0, 2.0)};
    };
    const auto last = static_cast<std::ptrdiff_t>(std::ceil(reach));
    const auto in_a_column = std::max<std::ptrdiff_t>(2 * last / std::max(columns, 1), 1);
    Trace trace;
    for (std::ptrdiff_t first = -last; first <= last; first += in_a_column) {
        Point low = point(first);
        Point high = low;
        for (std::ptrdiff_t i = 1; i < in_a_column; ++i) {
            const Point next = point(first + i);
            low = next.y < low.y ? next : low;
            high = next.y > high.y ? next : high;
        }
        trace.push_back(low.x < high.x ? low : high);
        if (low != high) {
            trace.push_back(low.x < high.x ? high : low);
        }
    }
    return trace;
}

} // namespace maxflat::editor
