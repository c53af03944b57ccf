// Finds things in an image of the editor by their colour and position.
#pragma once

#include "editor/plot/raster.hpp"

#include <cmath>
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
