#pragma once

#include "standalone/control/preset_store.hpp"
#include "standalone/jack/options.hpp"
#include "standalone/midi/map.hpp"
#include "standalone/osc/server.hpp"

namespace maxflat {

enum class Task : std::uint8_t { client, print_text, list_presets, response, coefficients };

/// The command line, read and checked.
struct Options {
    Task task = Task::client;
    /// The help or the version, for Task::print_text.
    std::string text;

    std::optional<std::string> preset;
    std::vector<Change> changes;

    std::size_t channels = 2;
    JackOptions jack;
    MidiMap midi;
    std::optional<OscOptions> osc;
    bool gui = false;

    /// For Task::response and Task::coefficients.
    double rate_hz = 48000;
    std::vector<double> frequencies_hz;

    /// The preset or the defaults, and over them the flags.
    [[nodiscard]] Settings settings(const PresetStore& presets) const;
};

/// Throws BadValue, with one line that names the cause and the remedy.
[[nodiscard]] Options parse_options(int count, const char* const* arguments);

} // namespace maxflat
