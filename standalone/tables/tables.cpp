#include "standalone/tables/tables.hpp"

#include "core/controls/bands.hpp"
#include "standalone/system/report.hpp"
#include "standalone/tables/blend.hpp"
#include "text/numbers.hpp"

#include <charconv>
#include <stdexcept>

namespace maxflat {
namespace {

constexpr Biquad wire{1, 0, 0, 1, 0, 0};

void print_row(std::ostream& out, std::span<const double> values, int digits) {
    for (const double& value : values) {
        std::array<char, 32> text{};
        std::to_chars(text.data(), &text.back(), value + 0.0, std::chars_format::general, digits);
        out << text.data() << (&value == &values.back() ? '\n' : ',');
    }
}

std::vector<Biquad> mixed_biquads(const Settings& settings, double rate_hz) {
    const double wet = settings[ControlId::mix] / 100.0;
    std::vector<Biquad> cascade = curve_of(FilterKind::recursive, settings, rate_hz)->biquads();
    if (wet == 0 || cascade.empty()) {
        return {wire};
    }
    if (wet == 1) {
        return cascade;
    }
    if (const auto blend = blended(cascade, wet)) {
        return *blend;
    }
    throw std::runtime_error("mix: biquads in doubles cannot hold this blend exactly; use --mix "
                             "100, and add the dry signal yourself");
}

std::vector<Biquad> whole_biquads(const Settings& settings, double rate_hz) {
    if (!settings.enabled()) {
        return {wire};
    }
    std::vector<Biquad> rows = mixed_biquads(settings, rate_hz);
    for (double& tap : std::span(rows.front()).first(3)) {
        tap *= std::pow(10, settings[ControlId::level] / 20.0);
    }
    return rows;
}

/// Rounding leaves a null at some hundreds of dB down, where a steep filter may also truly be. So
/// it is told by the rise to each side, closer by than a printed frequency could be.
bool is_null(const Curve& curve, const Settings& settings, double hz, double step_hz) {
    const double here = std::abs(curve.at(hz));
    const double beside =
        std::min(std::abs(curve.at(hz - step_hz)), std::abs(curve.at(hz + step_hz)));
    // Where wet and dry cancel, what is left is the rounding of the dry side.
    const double dry = 1 - settings[ControlId::mix] / 100.0;
    return here < 1e-3 * beside || here < std::max(1e-13 * dry, 1e-300);
}

const Curve& curve_of_bus(const Curve& main, std::size_t bus) {
    return bus == 0 ? main : *main.bands()[bus - 1];
}

void report_what_is_left_out(const TableSource& source) {
    const std::string band = "band " + std::to_string(source.bus);
    if (const std::size_t frames = delay_frames(source.settings, source.bus - 1, source.rate_hz);
        frames > 0) {
        report(band + " also has a delay of " + std::to_string(frames) + " frames (" +
               format_quantity(1000 * static_cast<double>(frames) / source.rate_hz,
                               Unit::millisecond) +
               "), which these coefficients leave out");
    }
    if (source.bus == 1 && source.settings[ControlId::mono_bass] != 0) {
        report(band + " has mono_bass on; apply these coefficients to the mean of the channels");
    }
}

} // namespace

void print_response(std::ostream& out, const TableSource& source,
                    std::span<const double> frequencies_hz) {
    const auto& [kind, settings, rate_hz, bus] = source;
    const std::unique_ptr<Curve> main = curve_of(kind, settings, rate_hz);
    const Curve* curve = &curve_of_bus(*main, bus);
    const std::size_t latency = is_linear(kind) ? settings.resolution().latency_frames(rate_hz) : 0;
    out << "frequency_hz,magnitude_db,phase_degrees,group_delay_ms\n";
    for (const double hz : frequencies_hz) {
        const double step_hz = 1e-9 * std::max<double>(hz, settings[ControlId::frequency]);
        const bool is_silent = is_null(*curve, settings, hz, step_hz);
        // A null has no phase, so it is given that of its side.
        const double near_hz = !is_silent ? hz : hz + (2 * hz < rate_hz ? step_hz : -step_hz);
        const double delay =
            curve->group_delay_seconds(near_hz) + static_cast<double>(latency) / rate_hz;
        const std::array row{hz, is_silent ? -HUGE_VAL : curve->magnitude_db(hz),
                             curve->phase_degrees(near_hz), 1000 * delay};
        print_row(out, row, 9);
    }
}

void print_coefficients(std::ostream& out, const TableSource& source) {
    const auto& [kind, settings, rate_hz, bus] = source;
    if (is_crossover(kind) && bus == 0) {
        throw std::runtime_error("coefficients: a crossover has a set for each band; add --band N");
    }
    const std::unique_ptr<Curve> main = curve_of(kind, settings, rate_hz);
    const Curve& curve = curve_of_bus(*main, bus);
    if (bus != 0) {
        report_what_is_left_out(source);
    }
    if (is_linear(kind)) {
        for (const double tap : curve.taps()) {
            print_row(out, {&tap, 1}, std::numeric_limits<float>::max_digits10);
        }
        return;
    }
    for (const Biquad& row : bus == 0 ? whole_biquads(settings, rate_hz) : curve.biquads()) {
        print_row(out, row, std::numeric_limits<double>::max_digits10);
    }
}

} // namespace maxflat
