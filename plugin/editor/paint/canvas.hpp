// A thin wrapper around cairo for drawing shapes and text into an image in memory.
#pragma once

#include "editor/plot/raster.hpp"

#include <cairo.h>

#include <memory>
#include <span>
#include <string>

namespace maxflat::editor {

enum class Align : std::uint8_t { left, centre, right };

struct TextStyle {
    double size;
    Colour colour;
    Align align = Align::centre;
    bool strong = false;
};

/// Pixels in memory, drawn on in points. Edges and rules land on whole pixels at any scale.
class Canvas {
public:
    /// In pixels. Throws std::runtime_error if there cannot be an image of that size.
    Canvas(int width, int height, double scale);

    [[nodiscard]] double scale() const { return scale_; }
    [[nodiscard]] Image image() const;
    [[nodiscard]] Image image(Rect box) const;

    void fill(Rect box, Colour colour);
    void rounded(Rect box, Colour colour);
    void outline(Rect box, Colour colour);
    void horizontal_rule(Point from, double length, Colour colour);
    void vertical_rule(Point from, double length, Colour colour);
    void disc(Point centre, double radius, Colour colour);
    void line(std::span<const Point> points, double width, Colour colour);

    /// Clockwise between two angles, which are in turns from the top.
    void arc(Point centre, double radius, double from, double to, double width, Colour colour);

    /// Halfway up `box`; a little smaller, and then cut short, if need be to fit it. Takes any
    /// bytes. Returns the part of `box` that it took.
    Rect text(const std::string& text, Rect box, TextStyle style);
    [[nodiscard]] double text_width(const std::string& text, double size);

    /// Until the matching unclip(), nothing is drawn outside `box`.
    void clip(Rect box);
    void unclip();

private:
    [[nodiscard]] Rect in_pixels(Rect box) const;
    [[nodiscard]] double rule_pixels() const;
    void trace_rounded(Rect pixels);
    void fill_path(Colour colour);
    void stroke_path(double width_pixels, Colour colour);
    void set_colour(Colour colour);
    void set_weight(bool strong);
    double set_font_and_measure(const std::string& text, double size_pixels);

    double scale_;
    std::unique_ptr<cairo_t, decltype(&cairo_destroy)> context_;
};

} // namespace maxflat::editor
