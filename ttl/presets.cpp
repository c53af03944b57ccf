// The factory presets. Prints their Turtle, or with the argument "manifest" their part of that.
#include "catalogue/preset_turtle.hpp"

#include <iostream>
#include <vector>

namespace maxflat {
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

void print(const Preset& preset, const catalogue::PluginSpec& plugin, bool for_manifest) {
    if (plugin.has(placement) || preset.settings.placement() == Placement::both) {
        const PresetHeading heading{plugin.uri + (":preset:" + std::string(preset.key)), plugin,
                                    preset.label, preset.comment};
        std::cout << (for_manifest ? manifest_entry(heading, "presets.ttl")
                                   : preset_turtle(heading, preset.settings));
    }
}

} // namespace
} // namespace maxflat

int main(int count, char** arguments) {
    const bool for_manifest = count > 1 && arguments[1] == std::string_view("manifest");
    std::cout << maxflat::preset_prefixes;
    for (const maxflat::catalogue::PluginSpec& plugin : maxflat::catalogue::plugins) {
        for (const maxflat::Preset& preset : maxflat::factory_presets()) {
            maxflat::print(preset, plugin, for_manifest);
        }
    }
}
