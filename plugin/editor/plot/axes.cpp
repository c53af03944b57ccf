#include "editor/plot/axes.hpp"

#include "core/controls/relevance.hpp"

#include <algorithm>
#include <cmath>

namespace maxflat::editor {
namespace {

struct Extent {
    double low = 0;
    double high = 0;
};

/// Always includes zero. fmin and fmax pass over the breaks.
Extent extent_of(const Trace& trace) {
    Extent extent;
    for (const Point& point : trace) {
        extent = {std::fmin(extent.low, point.y), std::fmax(extent.high, point.y)};
    }
    return extent;
}

double stop_band_depth_db(const Settings& settings) {
    if (is_relevant(ControlId::rejection, settings)) {
        return settings[ControlId::rejection] + 9 - settings[ControlId::level];
    }
    return settings.order() > 8 ? 60 : 30;
}

ValueAxis symmetric_axis(double reach_db) {
    ValueAxis axis;
    for (const double step : {3, 6, 12, 18, 24, 30}) {
        axis = {step * grid_rows / 2, step};
        if (axis.top >= reach_db + step / 4) {
            break;
        }
    }
    return axis;
}

} // namespace

FrequencyAxis::FrequencyAxis(double low_hz, double high_hz)
    : low_hz_(low_hz), log_span_(std::log(high_hz / low_hz)) {}

FrequencyAxis FrequencyAxis::for_rate(double rate_hz) {
    return {10, std::min<double>(0.499 * rate_hz, control(ControlId::frequency).maximum)};
}

double FrequencyAxis::position(double frequency_hz) const {
    return std::log(frequency_hz / low_hz_) / log_span_;
}

double FrequencyAxis::hz_at(double position) const {
    return low_hz_ * std::exp(position * log_span_);
}

bool has_stop_band(Type type) {
    return type == Type::lowpass || type == Type::highpass || type == Type::bandpass ||
           type == Type::bandstop;
}

ValueAxis pass_axis(double peak_db, double depth_db) {
    ValueAxis axis;
    for (const double step : {6, 12, 15, 20, 24, 30}) {
        // At least 12 dB of headroom, so that there is somewhere to drag the handle.
        axis = {std::ceil(std::max(peak_db + step / 4, 12.0) / step) * step, step};
        if (axis.bottom() <= -depth_db) {
            break;
        }
    }
    return axis;
}

ValueAxis gain_axis_for(const Settings& settings, const Trace& magnitude_db) {
    const Extent extent = extent_of(magnitude_db);
    if (has_stop_band(settings.type())) {
        return pass_axis(extent.high, stop_band_depth_db(settings));
    }
    // Mixing in the dry signal can cut notches of any depth, which must not set the scale.
    const double deepest = settings[ControlId::mix] < 100 ? 36 : 120;
    return symmetric_axis(std::max(extent.high, std::min(-extent.low, deepest)));
}

ValueAxis axis_around(const Trace& trace) {
    const Extent extent = extent_of(trace);
    ValueAxis axis;
    for (int exponent = -2; exponent < 6; ++exponent) {
        for (const double digit : {1, 2, 5}) {
            const double step = digit * std::pow(10, exponent);
            axis = {(std::floor(extent.low / step + 0.01) + grid_rows) * step, step};
            if (axis.top >= extent.high) {
                return axis;
            }
        }
    }
    return axis;
}

Trace to_pixels(Trace trace, ValueAxis axis, Rect box) {
    for (Point& point : trace) {
        point = box.at(point.x, axis.position(point.y));
    }
    return trace;
}

} // namespace maxflat::editor
