#include "editor/paint/modulation_displays.hpp"

#include "core/controls/lfo_shape.hpp"

namespace maxflat::editor {
namespace {

constexpr double random_cycles_shown = 6;

Colour colour_of(const WidgetState& state) {
    return state.lit ? palette::modulation : palette::label;
}

/// The cycles of the wave that the scope shows: those around the dot.
class VisibleCycles {
public:
    VisibleCycles(const LfoWave& wave, Rect box)
        : wave_(wave), box_(box),
          length_(wave.shape == LfoShape::steps || wave.shape == LfoShape::drift
                      ? random_cycles_shown
                      : 1),
          start_(std::floor(wave.cycles.value_or(0) / length_) * length_) {}

    [[nodiscard]] Point at(double cycles) const {
        const double value = (wave_.falls ? -1 : 1) * lfo_value(wave_.shape, cycles);
        return box_.at((cycles - start_) / length_, (1 - value) / 2);
    }

    /// Nothing if that is outside the cycles shown.
    [[nodiscard]] std::optional<Point> find(double cycles) const {
        const double pages = std::floor((cycles - start_) / length_);
        return length_ == 1 || pages == 0 ? std::optional(at(cycles - pages)) : std::nullopt;
    }

    /// Sampled on both sides of every place where an edge can be, so that edges stand upright.
    [[nodiscard]] Trace line() const {
        constexpr int pieces = 48;
        constexpr double nudge = 1e-4;
        Trace points;
        for (int i = 0; i < pieces; ++i) {
            points.push_back(at(start_ + length_ * (i + nudge) / pieces));
            points.push_back(at(start_ + length_ * (i + 1 - nudge) / pieces));
        }
        return points;
    }

private:
    LfoWave wave_;
    Rect box_;
    double length_;
    double start_;
};

} // namespace

void paint_lfo_scope(Canvas& canvas, const WidgetState& state) {
    const Rect inside = state.widget.box.inset(9, 12);
    const LfoWave& wave = state.wave;
    const VisibleCycles shown(wave, inside);
    const Colour colour = colour_of(state);
    canvas.rounded(state.widget.box, palette::plot);
    canvas.horizontal_rule(inside.at(0, 0.5), inside.width, palette::grid_major);
    canvas.line(shown.line(), 1.5, colour.faded(state.lit ? 0.8 : 0.5));
    if (!wave.cycles) {
        return;
    }
    if (const auto right = shown.find(*wave.cycles + wave.spread_cycles);
        right && wave.spread_cycles != 0) {
        canvas.disc(*right, 4, colour);
        canvas.disc(*right, 2.6, palette::plot);
    }
    canvas.disc(shown.at(*wave.cycles), 7, colour.faded(0.2));
    canvas.disc(shown.at(*wave.cycles), 3.5, state.lit ? palette::text : colour);
}

void paint_envelope_meter(Canvas& canvas, const WidgetState& state) {
    const Rect box = state.widget.box;
    const Rect bar{box.x + 2, std::floor(box.centre().y) - 3, box.width - 8, 7};
    canvas.rounded(bar, palette::button);
    canvas.clip({bar.x, bar.y, bar.width * state.position, bar.height});
    canvas.rounded(bar, colour_of(state));
    canvas.unclip();
}

} // namespace maxflat::editor
