#include "editor/plot/traces.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace maxflat::editor {
namespace {

constexpr double lowest_db = -200;
constexpr double visible_bend_db = 0.1;
constexpr double gap = std::numeric_limits<double>::quiet_NaN();

/// How far a point lies from the chord between its neighbours, give or take their spacing.
double bend_db(const Trace& trace, std::size_t i) {
    if (i == 0 || i + 1 >= trace.size()) {
        return 0;
    }
    return std::abs((trace[i - 1].y + trace[i + 1].y) / 2 - trace[i].y);
}

class IdealCurve final : public Curve {
public:
    explicit IdealCurve(const Curve& real) : real_(real) {}

    [[nodiscard]] std::complex<double> at(double frequency_hz) const noexcept override {
        return real_.ideal_at(frequency_hz);
    }
    [[nodiscard]] double group_delay_seconds(double frequency_hz) const noexcept override {
        return real_.group_delay_seconds(frequency_hz);
    }

private:
    const Curve& real_;
};

class MagnitudeTracer {
public:
    MagnitudeTracer(const Curve& curve, FrequencyAxis axis) : curve_(curve), axis_(axis) {}

    [[nodiscard]] Trace evenly(int columns) const {
        Trace trace;
        for (int i = 0; i <= columns; ++i) {
            trace.push_back(at(static_cast<double>(i) / columns));
        }
        return trace;
    }

    [[nodiscard]] Trace with_bends_divided(const Trace& coarse) const {
        constexpr int parts = 4;
        Trace trace{coarse.front()};
        for (std::size_t i = 1; i < coarse.size(); ++i) {
            if (std::max(bend_db(coarse, i - 1), bend_db(coarse, i)) > visible_bend_db) {
                const double step = (coarse[i].x - coarse[i - 1].x) / parts;
                for (int part = 1; part < parts; ++part) {
                    trace.push_back(at(coarse[i - 1].x + part * step));
                }
            }
            trace.push_back(coarse[i]);
        }
        return trace;
    }

    /// Otherwise the height of a sharp peak, or the depth of a notch, would flicker as it moves.
    [[nodiscard]] Trace with_tips_found(Trace trace) const {
        for (std::size_t i = 1; i + 1 < trace.size(); ++i) {
            const double rise = trace[i].y - trace[i - 1].y;
            if (rise * (trace[i].y - trace[i + 1].y) > 0 && bend_db(trace, i) > visible_bend_db) {
                trace[i] = tip(trace[i - 1].x, trace[i], trace[i + 1].x, std::copysign(1.0, rise));
            }
        }
        return trace;
    }

private:
    [[nodiscard]] Point at(double position) const {
        return {position, plotted_db(curve_, axis_.hz_at(position))};
    }

    /// Closes in on the maximum of sign * y, which lies between `left` and `right`.
    [[nodiscard]] Point tip(double left, Point best, double right, double sign) const {
        for (int step = 0; step < 14; ++step) {
            const bool try_left = best.x - left > right - best.x;
            const Point probe = at((best.x + (try_left ? left : right)) / 2);
            if (sign * probe.y > sign * best.y) {
                (try_left ? right : left) = best.x;
                best = probe;
            } else {
                (try_left ? left : right) = probe.x;
            }
        }
        return best;
    }

    const Curve& curve_;
    FrequencyAxis axis_;
};

/// Carries the line on to the edge that it leaves by, and starts it again at the other.
void append_wrap(Trace& trace, Point next) {
    const Point last = trace.back();
    const double edge = std::copysign(180.0, last.y);
    const double x = std::lerp(last.x, next.x, (edge - last.y) / (next.y + 2 * edge - last.y));
    trace.insert(trace.end(), {{x, edge}, {x, gap}, {x, -edge}});
}

} // namespace

double plotted_db(const Curve& curve, double frequency_hz) {
    return std::fmax(curve.magnitude_db(frequency_hz), lowest_db);
}

Trace trace_magnitude(const Curve& curve, FrequencyAxis axis, int columns) {
    const MagnitudeTracer tracer(curve, axis);
    return tracer.with_tips_found(tracer.with_bends_divided(tracer.evenly(std::max(columns, 1))));
}

double trace_at(const Trace& trace, double x) {
    const auto after =
        std::ranges::upper_bound(trace.begin() + 1, trace.end() - 1, x, {}, &Point::x);
    const Point before = *(after - 1);
    return after->x > before.x
               ? std::lerp(before.y, after->y, (x - before.x) / (after->x - before.x))
               : before.y;
}

Trace trace_ideal(const Curve& curve, FrequencyAxis axis, int columns) {
    return trace_magnitude(IdealCurve(curve), axis, columns);
}

Trace trace_phase(const Curve& curve, FrequencyAxis axis, const Trace& magnitude_db,
                  double floor_db) {
    Trace trace;
    for (const auto& [x, db] : magnitude_db) {
        const Point next{x, db < floor_db ? gap : curve.phase_degrees(axis.hz_at(x))};
        const double jump = trace.empty() ? 0 : std::abs(next.y - trace.back().y);
        if (jump > 180 && jump < 360) {
            append_wrap(trace, next);
        }
        trace.push_back(next);
    }
    return trace;
}

Trace trace_delay(const Curve& curve, FrequencyAxis axis, const Trace& magnitude_db,
                  double floor_db) {
    Trace trace;
    for (const auto& [x, db] : magnitude_db) {
        const double seconds = db < floor_db ? gap : curve.group_delay_seconds(axis.hz_at(x));
        trace.push_back({x, std::isfinite(seconds) ? 1000 * seconds : gap});
    }
    return trace;
}

} // namespace maxflat::editor
