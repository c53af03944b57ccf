// The two sources of a section's coefficients for a SegmentRunner: fixed ones, and splines.
#pragma once

#include "core/kernels/segments.hpp"

namespace maxflat::MAXFLAT_KERNEL {

/// A section that only its tuning moves.
class FixedCoefficients {
public:
    FixedCoefficients(const Motion& motion, const Segments& /*segments*/) noexcept
        : knots_(*motion.knots) {}

    void choose(std::size_t index) noexcept {
        const auto [g, k, high, band, low] = knots_.at(index, knots_.newest);
        terms_ = {splat<Vector>(g), splat<Vector>(k), splat<Vector>(high), splat<Vector>(band),
                  splat<Vector>(low - high)};
    }

    [[nodiscard]] BasicSection<Vector> next() const noexcept { return terms_; }
    [[nodiscard]] Vector k() const noexcept { return terms_.k; }

private:
    const Knots& knots_;
    BasicSection<Vector> terms_;
};

/// A section on the splines through its knots. No segment crosses a knot, so along each one a field
/// is a parabola, which takes two additions a sample.
class SplineCoefficients {
public:
    SplineCoefficients(const Motion& motion, const Segments& segments) noexcept
        : knots_(*motion.knots), step_(1 / static_cast<double>(motion.knot_frames)) {
        const auto first = static_cast<std::int64_t>(motion.position) + segments.start;
        const auto span = static_cast<std::int64_t>(motion.knot_frames);
        const int span_bits = __builtin_ctzll(motion.knot_frames);
        const Indices frames =
            (first & (span - 1)) + (lane_numbers<Indices>() << __builtin_ctzll(segments.length));
        first_knot_ = static_cast<std::size_t>(first >> span_bits);
        spans_ = frames >> span_bits;
        t_ = doubles_of((frames & (span - 1)) + 1) * step_;
    }

    void choose(std::size_t index) noexcept {
        const auto& [g, k, high, band, low] = knots_.sections[index];
        const Parabola highs = along(high);
        fields_ = {along(g), along(k), highs, along(band), along(low) - highs};
    }

    [[nodiscard]] BasicSection<Vector> next() noexcept {
        return {fields_.g.next(), fields_.k.next(), fields_.high.next(), fields_.band.next(),
                fields_.low.next()};
    }

private:
    struct Parabola {
        Vector value;
        Vector rise;
        Vector bend;

        Parabola operator-(const Parabola& other) const noexcept {
            return {value - other.value, rise - other.rise, bend - other.bend};
        }

        Vector next() noexcept {
            const Vector now = value;
            value += rise;
            rise += bend;
            return now;
        }
    };

    [[nodiscard]] Parabola along(const Knots::Track& track) const noexcept {
        const auto a = load<Vector>(&track[first_knot_]);
        const auto b = load<Vector>(&track[first_knot_ + 1]);
        const auto c = load<Vector>(&track[first_knot_ + 2]);
        const Vector c0 = permuted((a + b) * 0.5, spans_);
        const Vector c1 = permuted(b - a, spans_);
        const Vector c2 = permuted((a + c) * 0.5 - b, spans_);
        return {c0 + t_ * (c1 + t_ * c2), (c1 + c2 * (2 * t_ + step_)) * step_,
                c2 * (2 * step_ * step_)};
    }

    const Knots& knots_;
    double step_;
    std::size_t first_knot_;
    /// For each lane: its span, counted from the first knot's, and the spline's parameter there.
    Indices spans_;
    Vector t_;
    BasicSection<Parabola> fields_;
};

} // namespace maxflat::MAXFLAT_KERNEL
