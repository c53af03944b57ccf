// The one table of controls. Ports, Turtle, flags, OSC paths, help and the editor all read it.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

namespace maxflat {

/// In port order. Saved projects depend on it: append only.
enum class ControlId : std::uint8_t {
    enabled,
    type,
    family,
    order,
    frequency,
    resonance,
    width,
    gain,
    ripple,
    rejection,
    match,
    placement,
    glide,
    mix,
    level,
};

enum class Type : std::uint8_t {
    lowpass,
    highpass,
    bandpass,
    bandstop,
    lowshelf,
    highshelf,
    bandshelf,
    tilt,
    allpass,
};

enum class Family : std::uint8_t {
    butterworth,
    linkwitz_riley,
    chebyshev1,
    chebyshev2,
    elliptic,
    bessel,
};

enum class Placement : std::uint8_t { both, left, right, mid, side };

enum class Scale : std::uint8_t { toggle, choice, integer, linear, logarithmic };

enum class Unit : std::uint8_t { none, hertz, decibel, octave, millisecond, percent };

/// One value of a choice; its position in the list is the control's value.
struct Choice {
    std::string_view symbol;
    std::string_view label;
};

struct Control {
    ControlId id;
    std::string_view symbol;
    std::string_view name;
    Scale scale;
    Unit unit;
    float minimum;
    float maximum;
    float default_value;
    std::string_view help;
    std::span<const Choice> choices{};

    /// Switches take whole values and crossfade; all other controls glide.
    [[nodiscard]] constexpr bool is_switch() const noexcept {
        return scale != Scale::linear && scale != Scale::logarithmic;
    }
};

inline constexpr int max_order = 32;
inline constexpr int slope_db_per_order = 6;

inline constexpr auto type_choices = std::to_array<Choice>({
    {"lowpass", "Low-pass"},
    {"highpass", "High-pass"},
    {"bandpass", "Band-pass"},
    {"bandstop", "Band-stop"},
    {"lowshelf", "Low shelf"},
    {"highshelf", "High shelf"},
    {"bandshelf", "Band shelf"},
    {"tilt", "Tilt"},
    {"allpass", "All-pass"},
});

inline constexpr auto family_choices = std::to_array<Choice>({
    {"butterworth", "Butterworth"},
    {"linkwitz-riley", "Linkwitz-Riley"},
    {"chebyshev1", "Chebyshev I"},
    {"chebyshev2", "Chebyshev II"},
    {"elliptic", "Elliptic"},
    {"bessel", "Bessel"},
});

inline constexpr auto placement_choices = std::to_array<Choice>({
    {"both", "Both"},
    {"left", "Left"},
    {"right", "Right"},
    {"mid", "Mid"},
    {"side", "Side"},
});

inline constexpr auto controls = std::to_array<Control>({
    {ControlId::enabled, "enabled", "Enabled", Scale::toggle, Unit::none, 0, 1, 1,
     "Off fades to a bit-exact bypass"},
    {ControlId::type, "type", "Type", Scale::choice, Unit::none, 0, type_choices.size() - 1, 0,
     "The shape of the response", type_choices},
    {ControlId::family, "family", "Family", Scale::choice, Unit::none, 0, family_choices.size() - 1,
     0, "Trades a sharp corner against ripple and ringing", family_choices},
    {ControlId::order, "order", "Slope", Scale::integer, Unit::none, 1, max_order, 4,
     "Order of the prototype; each step adds 6 dB/oct"},
    {ControlId::frequency, "frequency", "Frequency", Scale::logarithmic, Unit::hertz, 5, 30000,
     1000, "Cutoff, band centre or shelf midpoint"},
    {ControlId::resonance, "resonance", "Resonance", Scale::linear, Unit::decibel, -18, 36, 0,
     "Lifts or softens the corner; not for band types or order 1"},
    {ControlId::width, "width", "Width", Scale::logarithmic, Unit::octave, 0.05F, 8, 1,
     "Distance between the edges of a band type"},
    {ControlId::gain, "gain", "Gain", Scale::linear, Unit::decibel, -36, 36, 0,
     "Height of a shelf or tilt"},
    {ControlId::ripple, "ripple", "Ripple", Scale::logarithmic, Unit::decibel, 0.01F, 3, 0.1F,
     "Pass-band ripple of Chebyshev I and elliptic"},
    {ControlId::rejection, "rejection", "Rejection", Scale::linear, Unit::decibel, 40, 120, 80,
     "Stop-band depth of Chebyshev II and elliptic"},
    {ControlId::match, "match", "Match analog", Scale::toggle, Unit::none, 0, 1, 0,
     "Follow the analog curve up to the top of the band"},
    {ControlId::placement, "placement", "Placement", Scale::choice, Unit::none, 0,
     placement_choices.size() - 1, 0, "The part of a stereo signal to filter; the rest passes",
     placement_choices},
    {ControlId::glide, "glide", "Glide", Scale::logarithmic, Unit::millisecond, 1, 1000, 20,
     "Time for a moved control to cover 90 % of the way"},
    {ControlId::mix, "mix", "Mix", Scale::linear, Unit::percent, 0, 100, 100, "Wet against dry"},
    {ControlId::level, "level", "Level", Scale::linear, Unit::decibel, -24, 24, 0,
     "Output trim, after the mix"},
});

constexpr std::size_t index_of(ControlId id) noexcept {
    return static_cast<std::size_t>(id);
}

constexpr const Control& control(ControlId id) noexcept {
    return controls[index_of(id)];
}

/// Null if no control has this symbol.
constexpr const Control* find_control(std::string_view symbol) noexcept {
    for (const Control& candidate : controls) {
        if (candidate.symbol == symbol) {
            return &candidate;
        }
    }
    return nullptr;
}

constexpr std::string_view unit_symbol(Unit unit) noexcept {
    constexpr auto symbols = std::to_array<std::string_view>({"", "Hz", "dB", "oct", "ms", "%"});
    return symbols[static_cast<std::size_t>(unit)];
}

} // namespace maxflat
