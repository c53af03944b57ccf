// Draws lines and shaded areas straight into pixels. The inline display must work without cairo. It
// is also faster, because a curve crosses each column only once.
#pragma once

#include "editor/plot/geometry.hpp"
#include "editor/plot/palette.hpp"

#include <cstddef>
#include <cstdint>

namespace maxflat::editor {

/// A view of opaque ARGB32 pixels. The centre of pixel (0, 0) is the point (0.5, 0.5).
struct Image {
    std::uint32_t* pixels = nullptr;
    int width = 0;
    int height = 0;
    int stride = 0; ///< In pixels.

    [[nodiscard]] std::uint32_t* row(int y) const {
        return pixels + static_cast<std::ptrdiff_t>(y) * stride;
    }

    /// As much of this rectangle as lies inside the image.
    [[nodiscard]] Image part(int left, int top, int columns, int rows) const;
};

/// Sets every pixel; the colour's alpha is not used.
void clear(Image image, Colour colour);

/// Shades between an unbroken trace and a level line. The colour's alpha holds at the image's top,
/// and falls evenly to `bottom_alpha`.
void shade(Image image, const Trace& trace, double baseline_y, Colour colour, double bottom_alpha);

/// An anti-aliased line with round joins.
void stroke(Image image, const Trace& trace, double width, Colour colour);

} // namespace maxflat::editor
