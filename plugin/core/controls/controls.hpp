// The one table of controls. Ports, Turtle, flags, OSC paths, help and the editor all read it.
#pragma once

#include "core/controls/choices.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

namespace maxflat {

/// In the order of the table below. The plugins' ports are in catalogue/control_ports.hpp.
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
    invert,
    lfo_depth,
    lfo_shape,
    lfo_rate,
    lfo_sync,
    lfo_phase,
    lfo_spread,
    envelope_depth,
    envelope_attack,
    envelope_release,
    envelope_sensitivity,
    envelope_source,
    key_tracking,
    lfo_restart,
    resolution,
    bands,
    split1,
    split2,
    split3,
    order1,
    order2,
    order3,
    level1,
    level2,
    level3,
    level4,
    delay1,
    delay2,
    delay3,
    delay4,
    invert1,
    invert2,
    invert3,
    invert4,
    mute1,
    mute2,
    mute3,
    mute4,
    solo1,
    solo2,
    solo3,
    solo4,
    mono_bass,
    volume,
};

enum class Scale : std::uint8_t { toggle, choice, integer, linear, logarithmic };

enum class Unit : std::uint8_t { none, hertz, decibel, octave, millisecond, percent, degree };

/// How a new value takes effect.
enum class Transition : std::uint8_t {
    /// The value moves there smoothly.
    glide,
    /// A switch: a second filter is faded in.
    crossfade,
    /// It needs no smoothing here: what it controls is smooth anyway, or has a fade of its own.
    at_once,
    /// The sound may dip. Not for automation, and a preset that omits it leaves it alone.
    restart,
};

/// Decides which kinds of filter take a control (kind.hpp), and where hosts and the editor show it.
enum class Group : std::uint8_t {
    filter,
    mixing,
    lfo,
    envelope,
    keyboard,
    linear,
    crossover,
    band1,
    band2,
    band3,
    band4
};

struct Control {
    ControlId id;
    std::string_view symbol;
    std::string_view name;
    Group group;
    Transition transition;
    Scale scale;
    Unit unit;
    float minimum;
    float maximum;
    float default_value;
    std::string_view help;
    std::span<const Choice> choices{};

    /// Whether it takes whole values only.
    [[nodiscard]] constexpr bool is_whole() const noexcept {
        return scale != Scale::linear && scale != Scale::logarithmic;
    }

    /// Whether it is a filter's order, which people see as a slope in dB/oct.
    [[nodiscard]] constexpr bool is_order() const noexcept {
        return scale == Scale::integer && id != ControlId::bands;
    }
};

inline constexpr int max_order = 32;
inline constexpr int slope_db_per_order = 6;
inline constexpr std::size_t max_bands = 4;
inline constexpr std::size_t max_splits = max_bands - 1;

inline constexpr auto controls = std::to_array<Control>({
    {ControlId::enabled, "enabled", "Enabled", Group::mixing, Transition::crossfade, Scale::toggle,
     Unit::none, 0, 1, 1, "Off fades to a bit-exact bypass"},
    {ControlId::type, "type", "Type", Group::filter, Transition::crossfade, Scale::choice,
     Unit::none, 0, type_choices.size() - 1, 0, "The shape of the response", type_choices},
    {ControlId::family, "family", "Family", Group::filter, Transition::crossfade, Scale::choice,
     Unit::none, 0, family_choices.size() - 1, 0,
     "Trades a sharp corner against ripple and ringing", family_choices},
    {ControlId::order, "order", "Slope", Group::filter, Transition::crossfade, Scale::integer,
     Unit::none, 1, max_order, 4, "Order of the prototype; each step adds 6 dB/oct"},
    {ControlId::frequency, "frequency", "Frequency", Group::filter, Transition::glide,
     Scale::logarithmic, Unit::hertz, 5, 30000, 1000, "Cutoff, band centre or shelf midpoint"},
    {ControlId::resonance, "resonance", "Resonance", Group::filter, Transition::glide,
     Scale::linear, Unit::decibel, -18, 36, 0,
     "Lifts or softens the corner; not for band types or order 1"},
    {ControlId::width, "width", "Width", Group::filter, Transition::glide, Scale::logarithmic,
     Unit::octave, 0.05F, 8, 1, "Distance between the edges of a band type"},
    {ControlId::gain, "gain", "Gain", Group::filter, Transition::glide, Scale::linear,
     Unit::decibel, -36, 36, 0, "Height of a shelf or tilt"},
    {ControlId::ripple, "ripple", "Ripple", Group::filter, Transition::glide, Scale::logarithmic,
     Unit::decibel, 0.01F, 3, 0.1F, "Pass-band ripple of Chebyshev I and elliptic"},
    {ControlId::rejection, "rejection", "Rejection", Group::filter, Transition::glide,
     Scale::linear, Unit::decibel, 40, 120, 80, "Stop-band depth of Chebyshev II and elliptic"},
    {ControlId::match, "match", "Match analog", Group::filter, Transition::crossfade, Scale::toggle,
     Unit::none, 0, 1, 0, "Follow the analog curve up to the top of the band"},
    {ControlId::placement, "placement", "Placement", Group::mixing, Transition::crossfade,
     Scale::choice, Unit::none, 0, placement_choices.size() - 1, 0,
     "The part of a stereo signal to filter; the rest passes", placement_choices},
    {ControlId::glide, "glide", "Glide", Group::mixing, Transition::at_once, Scale::logarithmic,
     Unit::millisecond, 1, 1000, 20, "Time for a moved control to cover 90 % of the way"},
    {ControlId::mix, "mix", "Mix", Group::mixing, Transition::glide, Scale::linear, Unit::percent,
     0, 100, 100, "Wet against dry"},
    {ControlId::level, "level", "Level", Group::mixing, Transition::glide, Scale::linear,
     Unit::decibel, -24, 24, 0, "Output trim, after the mix"},
    {ControlId::invert, "invert", "Invert", Group::mixing, Transition::crossfade, Scale::toggle,
     Unit::none, 0, 1, 0, "Turns the filtered signal's polarity, before the mix"},
    {ControlId::lfo_depth, "lfo_depth", "LFO depth", Group::lfo, Transition::glide, Scale::linear,
     Unit::octave, -5, 5, 0, "How far the LFO moves the cutoff, to each side"},
    {ControlId::lfo_shape, "lfo_shape", "LFO shape", Group::lfo, Transition::at_once, Scale::choice,
     Unit::none, 0, lfo_shape_choices.size() - 1, 0, "The wave that the LFO follows",
     lfo_shape_choices},
    {ControlId::lfo_rate, "lfo_rate", "LFO rate", Group::lfo, Transition::at_once,
     Scale::logarithmic, Unit::hertz, 0.01F, 500, 1,
     "Cycles a second, while the LFO is not synced"},
    {ControlId::lfo_sync, "lfo_sync", "LFO sync", Group::lfo, Transition::at_once, Scale::choice,
     Unit::none, 0, lfo_sync_choices.size() - 1, 0, "The length of a cycle at the host's tempo",
     lfo_sync_choices},
    {ControlId::lfo_phase, "lfo_phase", "LFO phase", Group::lfo, Transition::glide, Scale::linear,
     Unit::degree, 0, 360, 0, "Where in its cycle the LFO starts"},
    {ControlId::lfo_spread, "lfo_spread", "LFO spread", Group::lfo, Transition::glide,
     Scale::linear, Unit::degree, -180, 180, 0, "How far the right channel's LFO is ahead"},
    {ControlId::envelope_depth, "envelope_depth", "Envelope depth", Group::envelope,
     Transition::glide, Scale::linear, Unit::octave, -8, 8, 0,
     "How far the open envelope moves the cutoff"},
    {ControlId::envelope_attack, "envelope_attack", "Envelope attack", Group::envelope,
     Transition::at_once, Scale::logarithmic, Unit::millisecond, 0.5F, 1000, 10,
     "Time for the envelope to cover 90 % of a rise"},
    {ControlId::envelope_release, "envelope_release", "Envelope release", Group::envelope,
     Transition::at_once, Scale::logarithmic, Unit::millisecond, 5, 5000, 200,
     "Time for the envelope to cover 90 % of a fall"},
    {ControlId::envelope_sensitivity, "envelope_sensitivity", "Envelope sensitivity",
     Group::envelope, Transition::glide, Scale::linear, Unit::decibel, -12, 48, 12,
     "A peak this far below full scale opens the envelope fully"},
    {ControlId::envelope_source, "envelope_source", "Envelope source", Group::envelope,
     Transition::at_once, Scale::choice, Unit::none, 0, envelope_source_choices.size() - 1, 0,
     "What the envelope follows", envelope_source_choices},
    {ControlId::key_tracking, "key_tracking", "Key tracking", Group::keyboard, Transition::glide,
     Scale::linear, Unit::percent, 0, 200, 0,
     "How far the cutoff follows the note played, from C4"},
    {ControlId::lfo_restart, "lfo_restart", "LFO restart", Group::keyboard, Transition::at_once,
     Scale::toggle, Unit::none, 0, 1, 0, "Each note starts the LFO again"},
    {ControlId::resolution, "resolution", "Resolution", Group::linear, Transition::restart,
     Scale::choice, Unit::none, 0, resolution_choices.size() - 1, 4,
     "The latency; a longer one resolves lower and steeper filters", resolution_choices},
    {ControlId::bands, "bands", "Bands", Group::crossover, Transition::crossfade, Scale::integer,
     Unit::none, 2, max_bands, 3, "How many bands there are; those above are silent"},
    {ControlId::split1, "split1", "Split 1", Group::crossover, Transition::glide,
     Scale::logarithmic, Unit::hertz, 20, 20000, 200, "The frequency between bands 1 and 2"},
    {ControlId::split2, "split2", "Split 2", Group::crossover, Transition::glide,
     Scale::logarithmic, Unit::hertz, 20, 20000, 2000, "The frequency between bands 2 and 3"},
    {ControlId::split3, "split3", "Split 3", Group::crossover, Transition::glide,
     Scale::logarithmic, Unit::hertz, 20, 20000, 8000, "The frequency between bands 3 and 4"},
    {ControlId::order1, "order1", "Slope 1", Group::crossover, Transition::crossfade,
     Scale::integer, Unit::none, 1, max_order, 4, "Order of split 1; each step adds 6 dB/oct"},
    {ControlId::order2, "order2", "Slope 2", Group::crossover, Transition::crossfade,
     Scale::integer, Unit::none, 1, max_order, 4, "Order of split 2; each step adds 6 dB/oct"},
    {ControlId::order3, "order3", "Slope 3", Group::crossover, Transition::crossfade,
     Scale::integer, Unit::none, 1, max_order, 4, "Order of split 3; each step adds 6 dB/oct"},
    {ControlId::level1, "level1", "Level 1", Group::band1, Transition::glide, Scale::linear,
     Unit::decibel, -48, 12, 0, "The level of band 1"},
    {ControlId::level2, "level2", "Level 2", Group::band2, Transition::glide, Scale::linear,
     Unit::decibel, -48, 12, 0, "The level of band 2"},
    {ControlId::level3, "level3", "Level 3", Group::band3, Transition::glide, Scale::linear,
     Unit::decibel, -48, 12, 0, "The level of band 3"},
    {ControlId::level4, "level4", "Level 4", Group::band4, Transition::glide, Scale::linear,
     Unit::decibel, -48, 12, 0, "The level of band 4"},
    {ControlId::delay1, "delay1", "Delay 1", Group::band1, Transition::at_once, Scale::linear,
     Unit::millisecond, 0, 100, 0, "Delays band 1, to line up loudspeakers"},
    {ControlId::delay2, "delay2", "Delay 2", Group::band2, Transition::at_once, Scale::linear,
     Unit::millisecond, 0, 100, 0, "Delays band 2, to line up loudspeakers"},
    {ControlId::delay3, "delay3", "Delay 3", Group::band3, Transition::at_once, Scale::linear,
     Unit::millisecond, 0, 100, 0, "Delays band 3, to line up loudspeakers"},
    {ControlId::delay4, "delay4", "Delay 4", Group::band4, Transition::at_once, Scale::linear,
     Unit::millisecond, 0, 100, 0, "Delays band 4, to line up loudspeakers"},
    {ControlId::invert1, "invert1", "Invert 1", Group::band1, Transition::crossfade, Scale::toggle,
     Unit::none, 0, 1, 0, "Turns the polarity of band 1"},
    {ControlId::invert2, "invert2", "Invert 2", Group::band2, Transition::crossfade, Scale::toggle,
     Unit::none, 0, 1, 0, "Turns the polarity of band 2"},
    {ControlId::invert3, "invert3", "Invert 3", Group::band3, Transition::crossfade, Scale::toggle,
     Unit::none, 0, 1, 0, "Turns the polarity of band 3"},
    {ControlId::invert4, "invert4", "Invert 4", Group::band4, Transition::crossfade, Scale::toggle,
     Unit::none, 0, 1, 0, "Turns the polarity of band 4"},
    {ControlId::mute1, "mute1", "Mute 1", Group::band1, Transition::crossfade, Scale::toggle,
     Unit::none, 0, 1, 0, "Silences band 1, even if it is soloed"},
    {ControlId::mute2, "mute2", "Mute 2", Group::band2, Transition::crossfade, Scale::toggle,
     Unit::none, 0, 1, 0, "Silences band 2, even if it is soloed"},
    {ControlId::mute3, "mute3", "Mute 3", Group::band3, Transition::crossfade, Scale::toggle,
     Unit::none, 0, 1, 0, "Silences band 3, even if it is soloed"},
    {ControlId::mute4, "mute4", "Mute 4", Group::band4, Transition::crossfade, Scale::toggle,
     Unit::none, 0, 1, 0, "Silences band 4, even if it is soloed"},
    {ControlId::solo1, "solo1", "Solo 1", Group::band1, Transition::crossfade, Scale::toggle,
     Unit::none, 0, 1, 0, "Keeps band 1, and silences those that are not soloed"},
    {ControlId::solo2, "solo2", "Solo 2", Group::band2, Transition::crossfade, Scale::toggle,
     Unit::none, 0, 1, 0, "Keeps band 2, and silences those that are not soloed"},
    {ControlId::solo3, "solo3", "Solo 3", Group::band3, Transition::crossfade, Scale::toggle,
     Unit::none, 0, 1, 0, "Keeps band 3, and silences those that are not soloed"},
    {ControlId::solo4, "solo4", "Solo 4", Group::band4, Transition::crossfade, Scale::toggle,
     Unit::none, 0, 1, 0, "Keeps band 4, and silences those that are not soloed"},
    {ControlId::mono_bass, "mono_bass", "Mono bass", Group::crossover, Transition::crossfade,
     Scale::toggle, Unit::none, 0, 1, 0, "Band 1 carries the mean of its channels on each of them"},
    {ControlId::volume, "volume", "Volume", Group::crossover, Transition::glide, Scale::linear,
     Unit::decibel, -72, 12, 0, "The level of every band, and so of the sum"},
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
    constexpr auto symbols =
        std::to_array<std::string_view>({"", "Hz", "dB", "oct", "ms", "%", "°"});
    return symbols[static_cast<std::size_t>(unit)];
}

} // namespace maxflat
