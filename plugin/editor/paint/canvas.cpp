#include "editor/paint/canvas.hpp"

#include "editor/model/utf8.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <stdexcept>

namespace maxflat::editor {
namespace {

using std::numbers::pi;

/// Where Inter is not installed, fontconfig gives the desktop's sans-serif.
constexpr const char* font_family = "Inter";
constexpr double capital_height = 0.73;
constexpr double corner_radius = 5;

cairo_t* new_context(int width, int height) {
    cairo_surface_t* const surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
    cairo_t* const context = cairo_create(surface);
    cairo_surface_destroy(surface);
    return context;
}

/// Grey and not coloured edges, as the window may be on any screen; even spacing at any size.
void set_font_options(cairo_t* context) {
    cairo_font_options_t* const options = cairo_font_options_create();
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_SLIGHT);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_ON);
    cairo_set_font_options(context, options);
    cairo_font_options_destroy(options);
}

} // namespace

Canvas::Canvas(int width, int height, double scale)
    : scale_(scale), context_(new_context(width, height), cairo_destroy) {
    if (const cairo_status_t status = cairo_status(context_.get())) {
        throw std::runtime_error(std::string("cannot draw the window: ") +
                                 cairo_status_to_string(status));
    }
    set_font_options(context_.get());
    cairo_set_line_cap(context_.get(), CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(context_.get(), CAIRO_LINE_JOIN_ROUND);
}

Image Canvas::image() const {
    cairo_surface_t* const surface = cairo_get_target(context_.get());
    // The caller may write; cairo also skips blending onto a surface that it believes is blank.
    cairo_surface_flush(surface);
    cairo_surface_mark_dirty(surface);
    return {reinterpret_cast<std::uint32_t*>(cairo_image_surface_get_data(surface)),
            cairo_image_surface_get_width(surface), cairo_image_surface_get_height(surface),
            cairo_image_surface_get_stride(surface) / 4};
}

Image Canvas::image(Rect box) const {
    const Rect pixels = in_pixels(box);
    return image().part(static_cast<int>(pixels.x), static_cast<int>(pixels.y),
                        static_cast<int>(pixels.width), static_cast<int>(pixels.height));
}

void Canvas::fill(Rect box, Colour colour) {
    const Rect pixels = in_pixels(box);
    cairo_rectangle(context_.get(), pixels.x, pixels.y, pixels.width, pixels.height);
    fill_path(colour);
}

void Canvas::rounded(Rect box, Colour colour) {
    trace_rounded(in_pixels(box));
    fill_path(colour);
}

void Canvas::outline(Rect box, Colour colour) {
    trace_rounded(in_pixels(box).inset(rule_pixels() / 2, rule_pixels() / 2));
    stroke_path(rule_pixels(), colour);
}

void Canvas::horizontal_rule(Point from, double length, Colour colour) {
    const double width = rule_pixels() / scale_;
    fill({from.x, std::round((from.y - width / 2) * scale_) / scale_, length, width}, colour);
}

void Canvas::vertical_rule(Point from, double length, Colour colour) {
    const double width = rule_pixels() / scale_;
    fill({std::round((from.x - width / 2) * scale_) / scale_, from.y, width, length}, colour);
}

void Canvas::disc(Point centre, double radius, Colour colour) {
    cairo_arc(context_.get(), centre.x * scale_, centre.y * scale_, radius * scale_, 0, 2 * pi);
    fill_path(colour);
}

void Canvas::line(std::span<const Point> points, double width, Colour colour) {
    for (const Point& point : points) {
        cairo_line_to(context_.get(), point.x * scale_, point.y * scale_);
    }
    stroke_path(width * scale_, colour);
}

void Canvas::arc(Point centre, double radius, double from, double to, double width, Colour colour) {
    cairo_arc(context_.get(), centre.x * scale_, centre.y * scale_, radius * scale_,
              2 * pi * (from - 0.25), 2 * pi * (to - 0.25));
    stroke_path(width * scale_, colour);
}

Rect Canvas::text(const std::string& text, Rect box, TextStyle style) {
    if (text.empty() || box.width <= 0) {
        return {box.x, box.y, 0, box.height};
    }
    cairo_t* const context = context_.get();
    set_weight(style.strong);
    std::u32string letters = from_utf8(text);
    std::string shown = to_utf8(letters);
    double size = std::round(style.size * scale_);
    double width = set_font_and_measure(shown, size) / scale_;
    while (width > box.width && size - 1 >= std::max(0.8 * style.size * scale_, 6.0)) {
        width = set_font_and_measure(shown, --size) / scale_;
    }
    while (width > box.width && !letters.empty()) {
        const double fitting = static_cast<double>(letters.size()) * box.width / width;
        letters.resize(std::min(static_cast<std::size_t>(fitting), letters.size() - 1));
        shown = to_utf8(letters) + "\u2026";
        width = set_font_and_measure(shown, size) / scale_;
    }
    const double x = box.x + (box.width - width) * static_cast<int>(style.align) / 2;
    const double baseline = box.centre().y * scale_ + size * capital_height / 2;
    set_colour(style.colour);
    cairo_move_to(context, std::round(x * scale_), std::round(baseline));
    cairo_show_text(context, shown.c_str());
    cairo_new_path(context);
    return {x, box.y, width, box.height};
}

double Canvas::text_width(const std::string& text, double size) {
    set_weight(false);
    return set_font_and_measure(to_utf8(from_utf8(text)), std::round(size * scale_)) / scale_;
}

void Canvas::clip(Rect box) {
    cairo_save(context_.get());
    const Rect pixels = in_pixels(box);
    cairo_rectangle(context_.get(), pixels.x, pixels.y, pixels.width, pixels.height);
    cairo_clip(context_.get());
}

void Canvas::unclip() {
    cairo_restore(context_.get());
}

Rect Canvas::in_pixels(Rect box) const {
    const double left = std::round(box.x * scale_);
    const double top = std::round(box.y * scale_);
    return {left, top, std::round(box.right() * scale_) - left,
            std::round(box.bottom() * scale_) - top};
}

double Canvas::rule_pixels() const {
    return std::max(std::floor(scale_), 1.0);
}

void Canvas::trace_rounded(Rect pixels) {
    const double radius = std::min({corner_radius * scale_, pixels.width / 2, pixels.height / 2});
    const Rect centres = pixels.inset(radius, radius);
    cairo_t* const context = context_.get();
    cairo_arc(context, centres.right(), centres.bottom(), radius, 0, pi / 2);
    cairo_arc(context, centres.x, centres.bottom(), radius, pi / 2, pi);
    cairo_arc(context, centres.x, centres.y, radius, pi, 1.5 * pi);
    cairo_arc(context, centres.right(), centres.y, radius, 1.5 * pi, 2 * pi);
    cairo_close_path(context);
}

void Canvas::fill_path(Colour colour) {
    set_colour(colour);
    cairo_fill(context_.get());
}

void Canvas::stroke_path(double width_pixels, Colour colour) {
    set_colour(colour);
    cairo_set_line_width(context_.get(), width_pixels);
    cairo_stroke(context_.get());
}

void Canvas::set_colour(Colour colour) {
    const auto channel = [&](int shift) { return ((colour.rgb >> shift) & 0xFF) / 255.0; };
    cairo_set_source_rgba(context_.get(), channel(16), channel(8), channel(0), colour.alpha);
}

void Canvas::set_weight(bool strong) {
    cairo_select_font_face(context_.get(), font_family, CAIRO_FONT_SLANT_NORMAL,
                           strong ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
}

double Canvas::set_font_and_measure(const std::string& text, double size_pixels) {
    cairo_set_font_size(context_.get(), size_pixels);
    cairo_text_extents_t extents{};
    cairo_text_extents(context_.get(), text.c_str(), &extents);
    return extents.x_advance;
}

} // namespace maxflat::editor
