// Finds things in an image of the editor by their colour and position.
#pragma once

#include "editor/plot/raster.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <optional>

namespace maxflat::test {

inline bool is_coloured(std::uint32_t pixel, editor::Colour colour, int tolerance = 0) {
    const auto differs = [&](int shift) {
        const auto channel = [&](std::uint32_t rgb) {
            return static_cast<int>((rgb >> shift) & 0xFF);
        };
        return std::abs(channel(pixel) - channel(colour.rgb)) > tolerance;
    };
    return !differs(16) && !differs(8) && !differs(0);
}

/// The centres of the pixels in `box` that have this colour, row by row.
inline std::vector<editor::Point> pixels_coloured(editor::Image image, editor::Rect box,
                                                  editor::Colour colour, int tolerance = 0) {
    std::vector<editor::Point> found;
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; ++x) {
            const editor::Point centre{x + 0.5, y + 0.5};
            if (box.contains(centre) && is_coloured(image.row(y)[x], colour, tolerance)) {
                found.push_back(centre);
            }
        }
    }
    return found;
}

inline double distance_to(const editor::Trace& line, editor::Point point) {
    double least = INFINITY;
    auto b =
        std::ranges::lower_bound(line.begin() + 1, line.end(), point.x - 3, {}, &editor::Point::x);
    for (; b != line.end() && b[-1].x < point.x + 3; ++b) {
        const std::complex<double> run(b->x - b[-1].x, b->y - b[-1].y);
        const std::complex<double> to(point.x - b[-1].x, point.y - b[-1].y);
        least = std::min(least, std::abs(to - run * std::clamp((to / run).real(), 0.0, 1.0)));
    }
    return least;
}

/// How far the drawn pixel that strays furthest is from the line.
inline double worst_stray(const std::vector<editor::Point>& drawn, const editor::Trace& line) {
    double worst = drawn.empty() ? INFINITY : 0;
    for (const editor::Point& pixel : drawn) {
        worst = std::max(worst, distance_to(line, pixel));
    }
    return worst;
}

/// The box around the pixels of this colour.
inline editor::Rect extent_of(editor::Image image, editor::Rect box, editor::Colour colour) {
    const std::vector<editor::Point> found = pixels_coloured(image, box, colour);
    if (found.empty()) {
        return {};
    }
    const auto [left, right] = std::ranges::minmax(found, {}, &editor::Point::x);
    return {left.x - 0.5, found.front().y - 0.5, right.x - left.x + 1,
            found.back().y - found.front().y + 1};
}

inline std::vector<std::uint32_t> copy_of(editor::Image image) {
    return {image.pixels, image.row(image.height)};
}

/// The graph runs from 10 Hz to 0.499 of the rate, or to 30 kHz.
inline double x_of(double hz, editor::Rect plot, double rate_hz = 48000) {
    return plot.x +
           plot.width * std::log(hz / 10) / std::log(std::fmin(0.499 * rate_hz, 30000) / 10);
}

inline double hz_at(double x, editor::Rect plot, double rate_hz = 48000) {
    return 10 * std::pow(std::fmin(0.499 * rate_hz, 30000) / 10, (x - plot.x) / plot.width);
}

/// The top of the output spectrum.
struct Summit {
    double hz;
    double dbfs;
};

/// The highest row of the plot with a strong blue in it, on the scale from 0 to -96 dBFS.
inline std::optional<Summit> find_summit(editor::Image image, editor::Rect plot) {
    const auto blue = pixels_coloured(image, plot, editor::palette::output, 110);
    std::vector<editor::Point> top;
    for (const editor::Point& point : blue) {
        const std::uint32_t pixel = image.row(static_cast<int>(point.y))[static_cast<int>(point.x)];
        const bool is_saturated = (pixel & 0xFF) > ((pixel >> 16) & 0xFF) + 60;
        if (is_saturated && (top.empty() || point.y == top.front().y)) {
            top.push_back(point);
        }
    }
    if (top.empty()) {
        return std::nullopt;
    }
    return Summit{hz_at((top.front().x + top.back().x) / 2, plot),
                  -96 * (top.front().y - plot.y) / plot.height};
}

} // namespace maxflat::test
