#include "standalone/tables/tables.hpp"

#include "core/design/blend.hpp"
#include "core/response.hpp"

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
    std::vector<Biquad> cascade = Response(settings, rate_hz).biquads();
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

} // namespace

void print_response(std::ostream& out, const Settings& settings, double rate_hz,
                    std::span<const double> frequencies_hz) {
    const Response response(settings, rate_hz);
    out << "frequency_hz,magnitude_db,phase_degrees,group_delay_ms\n";
    for (const double hz : frequencies_hz) {
        const std::array row{hz, response.magnitude_db(hz), response.phase_degrees(hz),
                             1000 * response.group_delay_seconds(hz)};
        print_row(out, row, 9);
    }
}

void print_coefficients(std::ostream& out, const Settings& settings, double rate_hz) {
    for (const Biquad& row : whole_biquads(settings, rate_hz)) {
        print_row(out, row, std::numeric_limits<double>::max_digits10);
    }
}

} // namespace maxflat
