#include "editor/model/steps.hpp"

#include "text/spelling.hpp"
#include "text/values.hpp"

#include <cmath>

namespace maxflat::editor {
namespace {

bool moves_in_pairs(ControlId id, const Settings& settings, FilterKind kind) {
    return control(id).is_order() &&
           (is_crossover(kind) ? is_linear(kind) : settings.family() == Family::linkwitz_riley);
}

double linear_step(Unit unit) {
    if (unit == Unit::octave || unit == Unit::millisecond) {
        return 0.1;
    }
    return unit == Unit::degree ? 5 : 1;
}

} // namespace

float effective_value(ControlId id, const Settings& settings, FilterKind kind) {
    return moves_in_pairs(id, settings, kind) ? 2 * std::ceil(settings[id] / 2) : settings[id];
}

double rounded_value(ControlId id, double value, bool fine) {
    const Control& spec = control(id);
    double decimals = spec.unit == Unit::decibel || linear_step(spec.unit) < 1 ? 1 : 0;
    if (spec.scale == Scale::logarithmic) {
        decimals = 2 - std::floor(std::log10(value));
    }
    const double factor = std::pow(10, decimals + (fine ? 1 : 0));
    return std::round(value * factor) / factor;
}

double value_after_wheel(ControlId id, const Settings& settings, FilterKind kind, int notches,
                         bool fine) {
    const Control& spec = control(id);
    const double value = effective_value(id, settings, kind);
    if (spec.is_whole()) {
        return value + notches * (moves_in_pairs(id, settings, kind) ? 2 : 1);
    }
    const double steps = notches * (fine ? 0.1 : 1);
    if (spec.scale == Scale::linear) {
        return rounded_value(id, value + steps * linear_step(spec.unit), true);
    }
    const double steps_per_doubling = spec.unit == Unit::hertz ? 12 : 4;
    return value * std::exp2(steps / steps_per_doubling);
}

float typed_value(ControlId id, std::string_view text) {
    if (control(id).is_order()) {
        return parse_slope(text);
    }
    if (id == ControlId::resonance && plain(text).starts_with('q')) {
        return parse_q(trimmed(text).substr(1));
    }
    return parse_value(control(id), text);
}

} // namespace maxflat::editor
