#include "editor/plot/raster.hpp"

#include <algorithm>
#include <cmath>

namespace maxflat::editor {
namespace {

constexpr std::uint32_t opaque = 0xFF000000;
constexpr float full_weight = 256;

/// Red and blue share one multiplication: the empty byte between them takes the carry, and what
/// the subtraction borrows, the addition returns.
std::uint32_t blend(std::uint32_t under, std::uint32_t over, float weight) {
    const auto take = static_cast<std::uint32_t>(static_cast<int>(weight));
    const auto mixed = [&](std::uint32_t mask) {
        return ((((under & mask) << 8) + ((over & mask) - (under & mask)) * take) >> 8) & mask;
    };
    return opaque | mixed(0xFF00FF) | mixed(0x00FF00);
}

int pixel_index(double coordinate, int size) {
    return static_cast<int>(std::clamp<double>(coordinate, 0, size));
}

/// The trace's y at the centre of each column.
std::vector<float> heights(const Trace& trace, int columns) {
    std::vector<float> result(columns);
    std::size_t next = 1;
    for (int column = 0; column < columns; ++column) {
        const double x = column + 0.5;
        while (next + 1 < trace.size() && trace[next].x < x) {
            ++next;
        }
        const Point a = trace[next - 1];
        const Point b = trace[next];
        const double along = b.x > a.x ? std::clamp((x - a.x) / (b.x - a.x), 0.0, 1.0) : 0;
        result[column] = static_cast<float>(a.y + along * (b.y - a.y));
    }
    return result;
}

/// The part of row `y` that lies above `edge`, from 0 to 1; without a branch, so that it
/// vectorises.
float part_above(float edge, float y) {
    return 0.5F * (std::abs(edge - y) - std::abs(edge - y - 1) + 1);
}

/// How much of each pixel in one column a line covers. Taking the maximum over its segments keeps
/// the joins from being painted twice.
class ColumnCover {
public:
    ColumnCover(int height, double reach) : cover_(height), reach_(reach), first_(height) {}

    void add(double x, Point a, Point b) {
        const int height = static_cast<int>(cover_.size());
        const int first = pixel_index(std::min(a.y, b.y) - reach_ + 0.5, height);
        const int end = pixel_index(std::max(a.y, b.y) + reach_ + 0.5, height);
        const Point run{b.x - a.x, b.y - a.y};
        const double inverse = 1 / (run.x * run.x + run.y * run.y + 1e-12);
        for (int y = first; y < end; ++y) {
            const Point to{x - a.x, y + 0.5 - a.y};
            const double along = std::clamp((to.x * run.x + to.y * run.y) * inverse, 0.0, 1.0);
            const Point off{to.x - along * run.x, to.y - along * run.y};
            cover_[y] = std::max(cover_[y], reach_ - std::sqrt(off.x * off.x + off.y * off.y));
        }
        if (first < end) {
            first_ = std::min(first_, first);
            end_ = std::max(end_, end);
        }
    }

    /// Leaves the column empty again.
    void paint(Image image, int column, Colour colour) {
        for (int y = first_; y < end_; ++y) {
            const double weight = std::min(cover_[y], 1.0) * colour.alpha * full_weight;
            std::uint32_t& pixel = image.row(y)[column];
            pixel = blend(pixel, colour.rgb, static_cast<float>(weight));
            cover_[y] = 0;
        }
        first_ = image.height;
        end_ = 0;
    }

private:
    std::vector<double> cover_;
    double reach_;
    int first_;
    int end_ = 0;
};

} // namespace

Image Image::part(int left, int top, int columns, int rows) const {
    const int x = std::clamp(left, 0, width);
    const int y = std::clamp(top, 0, height);
    const int kept_columns = std::clamp(left + columns, x, width) - x;
    const int kept_rows = std::clamp(top + rows, y, height) - y;
    return kept_rows == 0 ? Image{} : Image{row(y) + x, kept_columns, kept_rows, stride};
}

void clear(Image image, Colour colour) {
    for (int y = 0; y < image.height; ++y) {
        std::fill_n(image.row(y), image.width, opaque | colour.rgb);
    }
}

void shade(Image image, const Trace& trace, double baseline_y, Colour colour, double bottom_alpha) {
    if (trace.size() < 2 || image.width == 0) {
        return;
    }
    const std::vector<float> edges = heights(trace, image.width);
    const auto [highest, lowest] = std::minmax_element(edges.begin(), edges.end());
    const int first = pixel_index(std::min<double>(*highest, baseline_y), image.height);
    const int end = pixel_index(std::max<double>(*lowest, baseline_y) + 1, image.height);
    // A crossover's band leaves most columns empty.
    const auto is_shaded = [&](float edge) {
        return std::min<double>(edge, baseline_y) < image.height;
    };
    const auto left = std::find_if(edges.begin(), edges.end(), is_shaded) - edges.begin();
    const auto right = edges.rend() - std::find_if(edges.rbegin(), edges.rend(), is_shaded);
    for (int y = first; y < end; ++y) {
        const auto top = static_cast<float>(y);
        const double alpha = std::lerp(colour.alpha, bottom_alpha, (y + 0.5) / image.height);
        const float weight = static_cast<float>(alpha) * full_weight;
        const float base = part_above(static_cast<float>(baseline_y), top);
        std::uint32_t* const row = image.row(y);
        for (std::ptrdiff_t x = left; x < right; ++x) {
            row[x] = blend(row[x], colour.rgb, weight * std::abs(part_above(edges[x], top) - base));
        }
    }
}

void stroke(Image image, const Trace& trace, double width, Colour colour) {
    const double reach = width / 2 + 0.5;
    ColumnCover cover(image.height, reach);
    std::size_t first = 1;
    for (int column = 0; column < image.width; ++column) {
        const double x = column + 0.5;
        while (first < trace.size() && trace[first].x < x - reach) {
            ++first;
        }
        for (std::size_t i = first; i < trace.size() && trace[i - 1].x < x + reach; ++i) {
            if (!std::isnan(trace[i - 1].y + trace[i].y)) {
                cover.add(x, trace[i - 1], trace[i]);
            }
        }
        cover.paint(image, column, colour);
    }
}

} // namespace maxflat::editor
