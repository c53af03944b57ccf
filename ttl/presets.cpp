// The factory presets, and the code that prints them for each plugin that they suit.
#include "catalogue/presets.hpp"
#include "catalogue/preset_turtle.hpp"
#include "ttl/turtle.hpp"

#include <algorithm>
#include <stdexcept>
#include <vector>

namespace maxflat::ttl {
namespace {

using enum ControlId;

struct Preset {
    /// Ends the URI, which saved projects refer to: never change one.
    std::string_view key;
    std::string_view label;
    std::string_view comment;
    Settings settings;
    FilterKind made_on = FilterKind::recursive;
};

Settings filter(Type shape, double frequency_hz, int poles) {
    return Settings().set(shape).set(frequency, frequency_hz).set(order, poles);
}

/// A choice's number. An unknown symbol stops the build.
double choice(ControlId id, std::string_view symbol) {
    const std::span<const Choice> choices = control(id).choices;
    const auto found = std::ranges::find(choices, symbol, &Choice::symbol);
    if (found == choices.end()) {
        throw std::invalid_argument("no choice " + std::string(symbol));
    }
    return static_cast<double>(found - choices.begin());
}

std::vector<Preset> static_presets() {
    // At the usual resolution, a linear plugin's hum notch would be only 11 dB deep.
    const double long_resolution = choice(resolution, "400ms");
    return {
        {"rumble", "Rumble", "Removes footfall, wind and turntable rumble below 30 Hz",
         filter(Type::highpass, 30, 4)},
        {"vocal-high-pass", "Vocal high-pass", "Clears pops and handling noise below a voice",
         filter(Type::highpass, 80, 3)},
        {"dc-block", "DC block", "Removes an offset, with the least phase shift",
         filter(Type::highpass, 5, 1)},
        {"hum-50", "Hum 50 Hz", "A narrow notch at the mains frequency",
         filter(Type::bandstop, 50, 2).set(width, 0.2).set(resolution, long_resolution)},
        {"hum-60", "Hum 60 Hz", "A narrow notch at the mains frequency",
         filter(Type::bandstop, 60, 2).set(width, 0.2).set(resolution, long_resolution)},
        {"telephone", "Telephone", "The band from 300 Hz to 3.4 kHz",
         filter(Type::bandpass, 1010, 4).set(width, 3.5)},
        {"subwoofer", "Subwoofer", "The low half of an 80 Hz crossover; sums flat with Satellite",
         filter(Type::lowpass, 80, 4).set(Family::linkwitz_riley)},
        {"satellite", "Satellite", "The high half of an 80 Hz crossover; sums flat with Subwoofer",
         filter(Type::highpass, 80, 4).set(Family::linkwitz_riley)},
        {"mono-bass", "Mono bass", "Centres the bass by cutting the side signal below 120 Hz",
         filter(Type::highpass, 120, 2).set(Placement::side)},
        {"resonant-sweep", "Resonant sweep", "A singing low-pass with headroom; move the frequency",
         filter(Type::lowpass, 800, 4).set(resonance, 15).set(glide, 80).set(level, -6)},
        {"brick-wall", "Brick wall", "Flat to nearly 16 kHz, then down by 100 dB",
         filter(Type::lowpass, 16000, 16).set(Family::elliptic).set(rejection, 100)},
        {"air", "Air", "A gentle lift of the top octave",
         filter(Type::highshelf, 10000, 1).set(gain, 4).set(match, 1)},
        {"tilt", "Tilt", "Brighter around a pivot at 700 Hz; a negative gain darkens",
         filter(Type::tilt, 700, 1).set(gain, 4)},
    };
}

/// With headroom for the resonance.
Settings resonant_lowpass(double frequency_hz, int poles, double resonance_db) {
    return filter(Type::lowpass, frequency_hz, poles)
        .set(resonance, resonance_db)
        .set(level, -resonance_db / 3);
}

/// A sine or a triangle starts each cycle closed.
Settings with_lfo(Settings settings, std::string_view shape, std::string_view cycle,
                  double octaves) {
    settings.set(lfo_shape, choice(lfo_shape, shape)).set(lfo_sync, choice(lfo_sync, cycle));
    return settings.set(lfo_depth, octaves).set(lfo_phase, shape == "steps" ? 0 : 270);
}

Settings with_envelope(Settings settings, std::string_view source, double octaves, double attack_ms,
                       double release_ms) {
    settings.set(envelope_source, choice(envelope_source, source)).set(envelope_depth, octaves);
    return settings.set(envelope_attack, attack_ms).set(envelope_release, release_ms);
}

std::vector<Preset> modulated_presets() {
    constexpr double c4_hz = 261.63;
    return {
        {"auto-wah", "Auto-wah", "Opens as you play harder; set the sensitivity to suit",
         with_envelope(resonant_lowpass(300, 2, 12), "input", 3, 15, 180)
             .set(envelope_sensitivity, 9)},
        {"wobble", "Wobble", "Opens and closes on every eighth note",
         with_lfo(resonant_lowpass(500, 4, 9), "sine", "1/8", 2)},
        {"slow-sweep", "Slow sweep", "Rises for four bars, and falls for four",
         with_lfo(resonant_lowpass(1500, 4, 6), "triangle", "8bars", 3)},
        {"stepped-random", "Stepped random", "A new cutoff on every sixteenth note",
         with_lfo(resonant_lowpass(1200, 4, 12), "steps", "1/16", 2).set(glide, 8)},
        {"stereo-swirl", "Stereo swirl", "A slow phaser whose notches circle between the sides",
         filter(Type::allpass, 900, 6)
             .set(Family::bessel)
             .set(mix, 50)
             .set(lfo_depth, 1.5)
             .set(lfo_rate, 0.3)
             .set(lfo_spread, 90)},
        {"duck", "Duck", "The side-chain closes a low-pass, to make room for a voice",
         with_envelope(filter(Type::lowpass, 20000, 2), "sidechain", -5.5, 10, 350)},
        {"duck-bass", "Duck bass", "The side-chain cuts the bass, to make room for a kick drum",
         with_envelope(filter(Type::highpass, 15, 2), "sidechain", 4, 3, 150)},
        {"played-resonance", "Played resonance",
         "Rings at the note that you play; feed it noise or drums",
         resonant_lowpass(c4_hz, 2, 32).set(level, -18).set(key_tracking, 100).set(glide, 10)},
    };
}

std::vector<Preset> crossover_presets() {
    constexpr FilterKind kind = FilterKind::crossover;
    return {
        {"subwoofer-and-satellites", "Subwoofer and satellites",
         "Band 1 is the bass below 80 Hz, in mono, and band 2 the rest",
         Settings().set(bands, 2).set(split1, 80).set(mono_bass, 1), kind},
        {"two-way", "Two-way", "Band 1 is for a woofer, and band 2 for a tweeter above 2.5 kHz",
         Settings().set(bands, 2).set(split1, 2500), kind},
        {"three-way", "Three-way", "For a woofer, a midrange from 350 Hz and a tweeter from 3 kHz",
         Settings().set(bands, 3).set(split1, 350).set(split2, 3000), kind},
        {"isolator", "Isolator",
         "Steep lows, mids and highs: listen to the sum, and cut or mute one",
         Settings().set(bands, 3).set(split1, 250).set(split2, 2500).set(order1, 8).set(order2, 8),
         kind},
    };
}

/// Prints what `describe` makes of each preset, for each plugin that it suits.
template <typename Describe>
void write_each(Describe describe) {
    std::cout << preset_prefixes;
    std::vector<Preset> presets = static_presets();
    std::ranges::copy(modulated_presets(), std::back_inserter(presets));
    std::ranges::copy(crossover_presets(), std::back_inserter(presets));
    for (const catalogue::PluginSpec& plugin : catalogue::plugins) {
        for (const Preset& preset : presets) {
            if (suits(plugin, preset.settings, preset.made_on)) {
                const PresetHeading heading{plugin.uri + (":preset:" + std::string(preset.key)),
                                            plugin, preset.label, preset.comment};
                std::cout << describe(heading, preset.settings);
            }
        }
    }
}

} // namespace

void write_preset_manifest() {
    write_each([](const PresetHeading& heading, const Settings& /*settings*/) {
        return manifest_entry(heading, "presets.ttl");
    });
}

/// A preset changes the latency only if it needs to. It never changes a crossover's volume, which
/// may be all that stands between a power amplifier and the room.
void write_presets() {
    write_each([](const PresetHeading& heading, const Settings& settings) {
        ControlSet omitted{volume};
        if (settings[resolution] == control(resolution).default_value) {
            omitted.add(resolution);
        }
        return preset_turtle(heading, settings, omitted);
    });
}

} // namespace maxflat::ttl
