// The factory presets.
#include "catalogue/presets.hpp"
#include "catalogue/preset_turtle.hpp"
#include "ttl/turtle.hpp"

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
};

Settings filter(Type shape, double frequency_hz, int poles) {
    return Settings().set(shape).set(frequency, frequency_hz).set(order, poles);
}

std::vector<Preset> factory_presets() {
    return {
        {"rumble", "Rumble", "Removes footfall, wind and turntable rumble below 30 Hz",
         filter(Type::highpass, 30, 4)},
        {"vocal-high-pass", "Vocal high-pass", "Clears pops and handling noise below a voice",
         filter(Type::highpass, 80, 3)},
        {"dc-block", "DC block", "Removes an offset, with the least phase shift",
         filter(Type::highpass, 5, 1)},
        {"hum-50", "Hum 50 Hz", "A narrow notch at the mains frequency",
         filter(Type::bandstop, 50, 2).set(width, 0.2)},
        {"hum-60", "Hum 60 Hz", "A narrow notch at the mains frequency",
         filter(Type::bandstop, 60, 2).set(width, 0.2)},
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

/// Prints what `describe` makes of each preset, for each plugin that it suits.
template <typename Describe>
void write_each(Describe describe) {
    std::cout << preset_prefixes;
    for (const catalogue::PluginSpec& plugin : catalogue::plugins) {
        for (const Preset& preset : factory_presets()) {
            if (suits(plugin, preset.settings)) {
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

/// A preset changes the latency only if it needs to.
void write_presets() {
    write_each([](const PresetHeading& heading, const Settings& settings) {
        const bool sets_resolution = settings[resolution] != control(resolution).default_value;
        return preset_turtle(heading, settings,
                             sets_resolution ? ControlSet{} : ControlSet{resolution});
    });
}

} // namespace maxflat::ttl
