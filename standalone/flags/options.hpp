#pragma once

#include "standalone/control/parameters.hpp"
#include "standalone/control/preset_store.hpp"
#include "standalone/flags/render_options.hpp"
#include "standalone/flags/table.hpp"
#include "standalone/jack/options.hpp"
#include "standalone/midi/map.hpp"
#include "standalone/osc/options.hpp"

namespace maxflat {

/// The command line, read and checked.
struct Options {
    struct Value {
        const Parameter* parameter;
        float value;
    };

    Task task = Task::client;
    /// The help or the version, for Task::print_text.
    std::string text;

    ClientSetup setup;
    std::optional<std::string> preset;
    std::vector<Value> values;
    /// Whether the envelope takes the side-chain where the preset, or the default, has the input.
    bool follows_sidechain = false;
    double tempo_bpm = default_tempo_bpm;

    JackOptions jack;
    MidiMap midi;
    std::optional<OscOptions> osc;
    bool gui = false;

    RenderOptions render;
    /// A line for each flag that was given more than one value, of which only the last counts.
    std::vector<std::string> overridden_flags;

    /// What --band chooses: 0 for the main output, or a crossover's band from 1. Only `render
    /// --band all` has more than one.
    std::vector<std::size_t> buses{0};

    /// For Task::response and Task::coefficients.
    double rate_hz = 48000;
    std::vector<double> frequencies_hz;

    /// The preset or the defaults, and over them the flags. It reports those that have no effect.
    [[nodiscard]] Settings settings(const PresetStore& presets) const;
};

/// Without looking at the flags' values. Throws BadValue for a word that has no place.
[[nodiscard]] Task task_of(const std::vector<std::string>& arguments);

/// Without the program's name. Throws BadValue, with one line that names the cause and the remedy.
[[nodiscard]] Options parse_options(const std::vector<std::string>& arguments);

} // namespace maxflat
