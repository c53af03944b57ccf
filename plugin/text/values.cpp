#include "text/values.hpp"

#include "core/controls/bands.hpp"
#include "text/choices.hpp"
#include "text/numbers.hpp"
#include "text/spelling.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

namespace maxflat {
namespace {

Range range_of(const Control& control) noexcept {
    return {control.minimum, control.maximum};
}

[[noreturn]] void refuse(std::string_view name, const BadValue& cause, const std::string& valid) {
    throw BadValue(std::string(name) + ": " + cause.what() + "; use " + valid);
}

double whole_number(std::string_view text, Range range) {
    const double value = parse_number(text, Unit::none, range);
    if (value != std::round(value)) {
        throw BadValue(in_quotes(trimmed(text)) + " is not a whole number");
    }
    return value;
}

bool is_bare_number(std::string_view text) {
    return plain(text).find_first_not_of("0123456789+-.,") == std::string::npos;
}

/// By name, or by the number that the plugin's port takes.
double read_choice(const Control& control, std::string_view text) {
    if (const auto found = find_choice(control, text)) {
        return *found;
    }
    if (!is_bare_number(text)) {
        throw BadValue(in_quotes(trimmed(text)) + " is unknown");
    }
    const double number = whole_number(text, range_of(control));
    // Choice 2 of the LFO's sync is not "2 bars".
    for (const Choice& choice : control.choices) {
        const Choice& numbered = control.choices[static_cast<std::size_t>(number)];
        if (&choice != &numbered && choice.label.starts_with(format_number(number, 0) + ' ')) {
            throw BadValue(in_quotes(trimmed(text)) + " is ambiguous, as it could mean " +
                           std::string(choice.symbol) + " or the choice of that number, " +
                           std::string(numbered.symbol));
        }
    }
    return number;
}

double read_resolution(const Control& control, std::string_view text) {
    const double ms =
        parse_number(text, Unit::millisecond, {0, 1.0 * resolutions.back().latency_ms});
    if (is_bare_number(text) && ms <= control.maximum) {
        return read_choice(control, text);
    }
    if (const auto found = find_choice(control, format_number(ms, 3) + "ms")) {
        return *found;
    }
    throw BadValue(in_quotes(trimmed(text)) + " lies between two steps");
}

/// Centre over bandwidth.
double band_q(double octaves) noexcept {
    return 0.5 / std::sinh(octaves * std::numbers::ln2 / 2);
}

double read_width(const Control& control, std::string_view text) {
    const std::string spelled = plain(text);
    std::string_view q = spelled;
    if (q.starts_with('q')) {
        q = trimmed(q.substr(1));
        q.remove_prefix(q.starts_with('=') ? 1 : 0);
    } else if (q.ends_with('q')) {
        q.remove_suffix(1);
    } else {
        return parse_number(text, control.unit, range_of(control));
    }
    const Range range{band_q(control.maximum), band_q(control.minimum)};
    const double octaves =
        2 * std::asinh(0.5 / parse_number(q, Unit::none, range)) / std::numbers::ln2;
    return Settings().set(control.id, octaves)[control.id];
}

double read_slope(std::string_view text) {
    std::string slope = plain(text);
    for (const std::string_view ending : {"octave", "oct", "8ve", "/", "per"}) {
        if (slope.ends_with(ending)) {
            slope = trimmed(slope.substr(0, slope.size() - ending.size()));
        }
    }
    constexpr Range range{slope_db_per_order, slope_db_per_order * max_order};
    const double order = parse_number(slope, Unit::decibel, range) / slope_db_per_order;
    if (order != std::round(order)) {
        throw BadValue(in_quotes(trimmed(text)) + " lies between two steps");
    }
    return order;
}

bool is_delay(const Control& control) noexcept {
    return std::ranges::count(band_controls, control.id, &BandControls::delay) > 0;
}

double read_value(const Control& control, std::string_view text) {
    if (is_delay(control)) {
        return parse_delay(text, range_of(control));
    }
    if (control.is_order()) {
        const bool is_slope = plain(text).find("db") != std::string::npos;
        return is_slope ? read_slope(text) : whole_number(text, range_of(control));
    }
    if (control.id == ControlId::width) {
        return read_width(control, text);
    }
    if (control.id == ControlId::resolution) {
        return read_resolution(control, text);
    }
    return control.is_whole() ? read_choice(control, text)
                              : parse_number(text, control.unit, range_of(control));
}

std::string valid_slopes() {
    const std::string step = std::to_string(slope_db_per_order);
    return step + " to " + format_value(control(ControlId::order), max_order) + " in steps of " +
           step;
}

std::string valid_choices(const Control& control) {
    std::vector<std::string_view> symbols;
    symbols.reserve(control.choices.size());
    for (const Choice& choice : control.choices) {
        symbols.push_back(choice.symbol);
    }
    return one_of(symbols);
}

std::string other_spellings(const Control& control) {
    if (control.id == ControlId::width) {
        return ", or Q" + format_number(band_q(control.maximum), 3) + " to Q" +
               format_number(std::floor(10 * band_q(control.minimum)) / 10, 1);
    }
    if (is_delay(control)) {
        return ", or a distance such as 86 cm or 3 ft";
    }
    return control.id == ControlId::frequency ? ", or a note such as A4" : "";
}

double q_of(double resonance_db) noexcept {
    return std::pow(10, -resonance_db / 40);
}

} // namespace

float parse_value(const Control& control, std::string_view text) {
    try {
        return static_cast<float>(read_value(control, text));
    } catch (const BadValue& cause) {
        refuse(control.symbol, cause, valid_values(control));
    }
}

float parse_slope(std::string_view text) {
    try {
        return static_cast<float>(read_slope(text));
    } catch (const BadValue& cause) {
        refuse("slope", cause, valid_slopes());
    }
}

float parse_q(std::string_view text) {
    const Control& resonance = control(ControlId::resonance);
    const Range range{q_of(resonance.maximum), q_of(resonance.minimum)};
    try {
        const double q = parse_number(text, Unit::none, range);
        return Settings().set(resonance.id, 40 * std::log10(1 / q))[resonance.id];
    } catch (const BadValue& cause) {
        refuse("q", cause,
               format_number(range.minimum, 3) + " to " + format_number(range.maximum, 3) +
                   ", where 1 is Butterworth and less resonates");
    }
}

bool reads_as_frequency(std::string_view text) {
    // With only one digit left of each number, all that can be wrong is the form.
    std::string form;
    for (const char each : plain(text)) {
        const bool is_numeric = (each >= '0' && each <= '9') || each == '.' || each == ',';
        form += !is_numeric ? std::string{each} : form.ends_with('1') ? "" : "1";
    }
    try {
        return parse_number(form, Unit::hertz, {0, 1e20}) > 0 &&
               text.find_first_of("0123456789") != std::string_view::npos;
    } catch (const BadValue&) {
        return false;
    }
}

double parse_tempo(std::string_view text) {
    constexpr Range range{1, 999};
    std::string number = plain(text);
    number.resize(number.size() - (number.ends_with("bpm") ? 3 : 0));
    try {
        return parse_number(number, Unit::none, range);
    } catch (const BadValue& cause) {
        refuse("tempo", cause,
               format_number(range.minimum, 0) + " to " + format_number(range.maximum, 0) + " bpm");
    }
}

int parse_count(std::string_view name, std::string_view text, int least, int most) {
    try {
        return static_cast<int>(whole_number(text, {1.0 * least, 1.0 * most}));
    } catch (const BadValue& cause) {
        refuse(name, cause, std::to_string(least) + " to " + std::to_string(most));
    }
}

double parse_hertz(std::string_view name, std::string_view text, double least, double most) {
    try {
        return parse_number(text, Unit::hertz, {least, most});
    } catch (const BadValue& cause) {
        refuse(name, cause,
               format_quantity(least, Unit::hertz) + " to " + format_quantity(most, Unit::hertz));
    }
}

std::string format_value(const Control& control, float value) {
    const float held = Settings().set(control.id, value)[control.id];
    switch (control.scale) {
    case Scale::toggle:
        return held != 0 ? "on" : "off";
    case Scale::choice:
        return std::string(control.choices[static_cast<std::size_t>(held)].symbol);
    case Scale::integer:
        return control.is_order() ? format_number(held * slope_db_per_order, 0) + " dB/oct"
                                  : format_number(held, 0);
    default:
        return format_quantity(held, control.unit);
    }
}

std::string valid_values(const Control& control) {
    switch (control.scale) {
    case Scale::toggle:
        return "on or off";
    case Scale::choice:
        return valid_choices(control);
    case Scale::integer:
        return format_number(control.minimum, 0) + " to " + format_number(control.maximum, 0) +
               (control.is_order() ? ", or " + valid_slopes() : "");
    default:
        return format_value(control, control.minimum) + " to " +
               format_value(control, control.maximum) + other_spellings(control);
    }
}

} // namespace maxflat
