#include "editor/model/wording.hpp"

#include "core/controls/relevance.hpp"
#include "editor/model/bands.hpp"
#include "editor/model/handles.hpp"
#include "editor/model/steps.hpp"
#include "editor/plot/traces.hpp"
#include "text/numbers.hpp"
#include "text/spelling.hpp"
#include "text/values.hpp"

#include <charconv>
#include <cmath>

namespace maxflat::editor {
namespace {

using Kind = Widget::Kind;

constexpr std::string_view minus = "\u2212";

constexpr std::array<std::string_view, type_choices.size()> type_remarks{
    "Removes what lies above the frequency",
    "Removes what lies below the frequency",
    "Keeps one band and removes the rest",
    "Removes one band",
    "Raises or lowers what lies below the frequency",
    "Raises or lowers what lies above the frequency",
    "Raises or lowers one band, with a flat top",
    "Raises one side of the frequency and lowers the other",
    "Turns the phase and leaves every level as it is",
};

constexpr std::array<std::string_view, family_choices.size()> family_remarks{
    "Flattest pass band",
    "For crossovers: the halves sum flat",
    "Steeper; the pass band ripples",
    "Steeper; the stop band has a floor",
    "Steepest; both bands ripple",
    "Gentlest; hardly rings",
};

std::string overlay_text(const Graph& graph, double frequency_hz) {
    switch (graph.parameters.overlay) {
    case Overlay::phase:
        return signed_text(graph.curve->phase_degrees(frequency_hz), 0) + "\u00B0";
    case Overlay::delay: {
        const double ms = 1000 * graph.curve->group_delay_seconds(frequency_hz);
        return with_true_minus(format_number(ms, std::abs(ms) < 10 ? 2 : 1)) + " ms";
    }
    default:
        return {};
    }
}

std::string control_hint(ControlId id, const Settings& settings) {
    const Control& spec = control(id);
    std::string text = std::string(spec.name) +
                       (is_dimmed(id, settings) ? " (no effect here)" : "") + ": " +
                       std::string(spec.help);
    if (std::ranges::count(band_controls, id, &BandControls::delay) > 0) {
        constexpr double metres_per_ms = 0.343;
        text += settings[id] > 0 ? ". Now " + format_number(settings[id] * metres_per_ms, 2) + " m"
                                 : ". A distance can be typed, such as 86 cm";
    }
    return text;
}

std::string graph_hint(const Scene& scene) {
    const auto [frequency, wheel, vertical] =
        handle_controls(scene.setup.kind, scene.settings, scene.hovered.value);
    const auto name = [](ControlId id) {
        std::string text(control(id).name);
        text.front() = static_cast<char>(text.front() - 'A' + 'a');
        return text;
    };
    return "Drag sideways for " + name(frequency) +
           (vertical ? ", up and down for " + name(vertical->id) : "") + "; scroll for " +
           name(wheel);
}

std::string output_hint(std::size_t output) {
    return output == 0 ? "Sum: All bands added up, on the main output"
                       : output_name(output) + ": On the outputs named band" +
                             std::to_string(output) + ", and in the sum";
}

/// Short enough for a narrow strip.
double three_digits(double frequency_hz) {
    return rounded_value(ControlId::frequency, frequency_hz, false);
}

std::string latency_text(int resolution, double rate_hz) {
    return std::to_string(resolutions.at(resolution).latency_frames(rate_hz)) + " samples";
}

std::string_view overlay_hint(Overlay overlay) {
    switch (overlay) {
    case Overlay::phase:
        return "Phase: Lays the phase shift over the curve";
    case Overlay::delay:
        return "Delay: Lays the group delay over the curve; a tall peak means ringing";
    default:
        return "Impulse: Shows how the filter rings, before a sound and after it";
    }
}

std::string entry_hint(const TextEntry& entry) {
    if (!entry.id) {
        return "Type a name for these settings. Enter saves them, Escape cancels";
    }
    const ControlId id = *entry.id;
    const Control& spec = control(id);
    const std::string valid = spec.is_order() ? format_value(spec, spec.minimum) + " to " +
                                                    format_value(spec, spec.maximum)
                                              : valid_values(spec);
    return "Type " + valid + ". Enter sets it, Escape cancels";
}

} // namespace

Readout readout(const Scene& scene, const Graph& graph) {
    const std::size_t handle = std::min(scene.last_handle, graph.handles.size() - 1);
    const ControlId id = handle_controls(scene.setup.kind, scene.settings, handle).frequency;
    const double hz = scene.pointer_position
                          ? rounded_value(ControlId::frequency,
                                          graph.frequencies.hz_at(*scene.pointer_position), false)
                          : std::fmin(scene.settings[id], 0.499 * scene.rate_hz);
    const double db = plotted_db(*graph.curve, hz);
    const bool is_null = db < -180;
    return {format_quantity(hz, Unit::hertz), note_name(hz),
            is_null ? "\u2212\u221E dB" : signed_text(db, 1) + " dB",
            is_null ? "" : overlay_text(graph, hz)};
}

std::string note_name(double frequency_hz) {
    constexpr auto names = std::to_array<std::string_view>(
        {"C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"});
    const double semitones_above_c0 = 57 + 12 * std::log2(frequency_hz / 440);
    const double nearest = std::round(semitones_above_c0);
    const double octave = std::floor(nearest / 12);
    const double cents = std::round(100 * (semitones_above_c0 - nearest));
    const std::string name =
        std::string(names.at(static_cast<std::size_t>(nearest - 12 * octave))) +
        format_number(octave, 0);
    return cents == 0 ? name : name + ' ' + signed_text(cents, 0) + " ct";
}

std::string with_true_minus(const std::string& number) {
    return number.starts_with('-') ? std::string(minus) + number.substr(1) : number;
}

std::string signed_text(double value, int decimals) {
    std::array<char, 32> buffer{};
    const auto written =
        std::to_chars(buffer.data(), buffer.data() + buffer.size(), std::fmin(std::abs(value), 1e9),
                      std::chars_format::fixed, decimals);
    std::string digits(buffer.data(), written.ptr);
    if (digits.find_first_not_of("0.") == std::string::npos) {
        return digits;
    }
    return std::string(value < 0 ? minus : "+") + digits;
}

std::string value_text(ControlId id, const Settings& settings, FilterKind kind) {
    const Control& spec = control(id);
    const float value = effective_value(id, settings, kind);
    if (spec.scale == Scale::choice) {
        return std::string(spec.choices[static_cast<std::size_t>(value)].label);
    }
    const bool is_boost = spec.minimum < 0 && value > 0;
    return std::string(is_boost ? "+" : "") + with_true_minus(format_value(spec, value));
}

std::string choice_remark(ControlId id, int value, double rate_hz) {
    if (id == ControlId::resolution) {
        return latency_text(value, rate_hz);
    }
    return std::string(id == ControlId::family ? family_remarks.at(value) : "");
}

std::string type_name(const Scene& scene) {
    const auto type = static_cast<std::size_t>(scene.settings.type());
    return std::string(is_crossover(scene.setup.kind) ? "Crossover" : type_choices.at(type).label);
}

std::string output_summary(const Settings& settings, std::size_t output) {
    if (output == 0) {
        return settings.enabled() ? "all bands" : "bypassed";
    }
    const std::size_t band = output - 1;
    if (!is_audible(settings, band)) {
        return settings[band_controls.at(band).mute] != 0 ? "muted" : "not soloed";
    }
    const auto [low_hz, high_hz] = band_range(settings, band);
    if (low_hz >= high_hz) {
        return "splits overlap";
    }
    if (band == 0 || std::isinf(high_hz)) {
        return (band == 0 ? "below " : "above ") +
               format_quantity(three_digits(band == 0 ? high_hz : low_hz), Unit::hertz);
    }
    const bool in_khz = three_digits(low_hz) >= 1000;
    const auto number = [&](double hz) {
        return format_number(three_digits(hz) / (in_khz ? 1000 : 1), 2);
    };
    return number(low_hz) + "\u2013" + number(high_hz) + (in_khz ? " kHz" : " Hz");
}

std::string output_name(std::size_t output) {
    return output == 0 ? "Sum" : "Band " + std::to_string(output);
}

std::string short_name(ControlId id) {
    const Control& spec = control(id);
    std::string name(spec.name);
    if (spec.group == Group::lfo || spec.group == Group::envelope ||
        spec.group == Group::keyboard) {
        name.erase(0, name.find(' ') + 1);
        name.front() = static_cast<char>(name.front() - 'a' + 'A');
    } else if (band_of(id)) {
        name.erase(name.find(' '));
    }
    return name;
}

bool is_dimmed(ControlId id, const Settings& settings) {
    // A depth of 0 dims nothing: the scope and the meter still show what the controls do.
    return !is_relevant(id, settings);
}

std::string hint(const Scene& scene) {
    if (scene.entry) {
        return entry_hint(*scene.entry);
    }
    if (!scene.status.empty()) {
        return scene.status;
    }
    const Widget hovered = scene.open_menu.value_or(scene.hovered);
    switch (hovered.kind) {
    case Kind::nothing:
        return "Shift drags finely  \u00B7  Double-click resets  \u00B7  Click a value to type it";
    case Kind::plot:
    case Kind::handle:
        return graph_hint(scene);
    case Kind::overlay:
        return std::string(overlay_hint(static_cast<Overlay>(hovered.value)));
    case Kind::peak:
        return "The highest sample on the main output; red once it has passed 0 dBFS. Click to "
               "reset";
    case Kind::output_heading:
        return output_hint(hovered.value);
    case Kind::output_meter:
        return output_name(hovered.value) +
               ": Its peak, from \u221296 to 0 dBFS; red once it has passed that. Click to reset";
    case Kind::choice:
        if (hovered.id == ControlId::bands) {
            return "Splits the sound into " + std::to_string(hovered.value) + " bands";
        }
        return std::string(type_choices.at(hovered.value).label) + ": " +
               std::string(type_remarks.at(hovered.value));
    case Kind::modulation_button:
        return "Modulation: The LFO and the envelope. They keep working while the panel is closed";
    case Kind::lfo_scope:
        return "The LFO's shape, and where it is now; a ring marks the right channel";
    case Kind::envelope_meter:
        return "How far the envelope is open. Set Sensitivity so that the loudest notes fill it";
    case Kind::preset_menu:
        return "Presets: Choose one, or save these settings under a name";
    case Kind::preset_step:
        return hovered.value > 0 ? "The next preset" : "The preset before";
    default:
        return control_hint(hovered.id, scene.settings);
    }
}

} // namespace maxflat::editor
