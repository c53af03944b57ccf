#include "core/curves.hpp"

#include "core/design/crossover_curve.hpp"
#include "core/design/response.hpp"
#include "core/engines/linear/band_curves.hpp"
#include "core/engines/linear/curve.hpp"

namespace maxflat {

std::unique_ptr<Curve> curve_of(FilterKind kind, const Settings& settings, double rate_hz) {
    switch (kind) {
    case FilterKind::linear_phase:
        return std::make_unique<linear::Curve>(settings, rate_hz);
    case FilterKind::crossover:
        return crossover_curve(recursive_bands(settings, rate_hz), settings, rate_hz);
    case FilterKind::linear_crossover:
        return crossover_curve(linear::bands(settings, rate_hz), settings, rate_hz);
    default:
        return std::make_unique<Response>(settings, rate_hz);
    }
}

std::optional<int> needed_resolution(FilterKind kind, const Settings& settings, double rate_hz) {
    for (auto value = static_cast<int>(settings[ControlId::resolution]);
         value < std::ssize(resolutions); ++value) {
        const Settings longer = Settings(settings).set(ControlId::resolution, value);
        if (curve_of(kind, longer, rate_hz)->is_resolved()) {
            return value;
        }
    }
    return std::nullopt;
}

} // namespace maxflat
