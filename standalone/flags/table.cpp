#include "standalone/flags/table.hpp"

#include "core/controls/limits.hpp"
#include "standalone/control/parameters.hpp"

#include <algorithm>

namespace maxflat {
namespace {

using enum Flag::Takes;

/// `first`, then the flags of these groups' controls, then `last`.
FlagGroup with_controls(std::string title, std::vector<Flag> first,
                        std::initializer_list<Group> groups, const std::vector<Flag>& last = {}) {
    FlagGroup result{std::move(title), std::move(first)};
    for (const Parameter& each : parameters()) {
        const Control& moved = control(each.id);
        // --split gives the number of bands.
        if (std::ranges::count(groups, moved.group) > 0 && each.id != ControlId::bands) {
            const Flag::Takes takes = moved.scale == Scale::toggle ? on_or_off : one;
            result.flags.push_back({flag_name(each.name), takes, "VALUE", each.help});
        }
    }
    result.flags.insert(result.flags.end(), last.begin(), last.end());
    return result;
}

/// A usage's own groups, then those of the filter and the crossover.
std::vector<FlagGroup> with_filter(std::vector<FlagGroup> groups,
                                   const std::vector<Flag>& for_bands,
                                   const std::vector<Flag>& for_modulation = {}) {
    const Flag preset{"preset", one, "NAME", "Start from an LV2 preset, by its name or its path"};
    const Flag linear{"linear", nothing, "", "Linear phase, with latency and no modulation"};
    groups.push_back(with_controls("Filter", {preset}, {Group::filter, Group::mixing}));
    groups.push_back(with_controls("Linear phase", {linear}, {Group::linear}));
    groups.push_back(with_controls("Modulation", {}, {Group::lfo, Group::envelope, Group::keyboard},
                                   for_modulation));
    const Flag split{"split", frequencies, "HZ",
                     "Be a crossover, with one band more than there are frequencies here. --slope "
                     "then sets every split"};
    groups.push_back(with_controls("Crossover", {split}, {Group::crossover}));
    groups.push_back(with_controls("Bands of a crossover", for_bands,
                                   {Group::band1, Group::band2, Group::band3, Group::band4}));
    return groups;
}

FlagGroup jack_flags() {
    return {"JACK",
            {
                {"channels", one, "N", "1 to " + std::to_string(max_channels) + " (default 2)"},
                {"name", one, "NAME", "The client's name (default maxflat)"},
                {"server", one, "NAME", "A server other than the default one"},
                {"connect-in", many, "PORT", "Feed the inputs from these ports or clients"},
                {"connect-out", many, "PORT", "Play into these; system is the sound card"},
                {"connect-midi", many, "PORT", "Feed midi_in from these"},
                {"no-reconnect", nothing, "", "Exit when the server goes, instead of waiting"},
            }};
}

FlagGroup midi_flags() {
    return {"MIDI",
            {
                {"cc", many, "NUMBER=SYMBOL",
                 "Give a control a controller, with a range if you like: 74=frequency:200..5k; "
                 "none frees one (default 74=frequency 71=resonance)"},
                {"cc14", many, "NUMBER=SYMBOL", "The same with 14 bits; NUMBER is 0 to 31"},
                {"nrpn", many, "NUMBER=SYMBOL", "The same for an NRPN: 0 to 16382, or MSB:LSB"},
                {"soft-takeover", nothing, "",
                 "A controller does nothing until it reaches the control's value"},
                {"program", many, "NUMBER=PRESET", "Load a preset on this program change, from 0"},
                {"midi-channel", one, "N", "1 to 16 (default all)"},
            }};
}

Usage client() {
    std::vector<Flag> for_bands;
    for (std::size_t band = 1; band <= max_bands; ++band) {
        for_bands.push_back({connect_flag(band), many, "PORT",
                             "Play band " + std::to_string(band) + " into these"});
    }
    std::vector<FlagGroup> groups = with_filter(
        {}, for_bands,
        {
            {"tempo", one, "BPM", "The tempo while JACK has no timebase master (default 120)"},
            {"sidechain", nothing, "", "Add side-chain ports, for the envelope to follow"},
            {"connect-sidechain", many, "PORT", "Add them, and feed them from these"},
        });
    groups.push_back(jack_flags());
    groups.push_back(midi_flags());
    groups.push_back({"OSC",
                      {{"osc", one, "PORT", "Take OSC on this UDP port; 0 picks one"},
                       {"osc-bind", one, "ADDRESS", "Listen there instead of on loopback"}}});
    groups.push_back({"Other",
                      {{"gui", nothing, "", "Open the editor; closing it ends the client"},
                       {"list-presets", nothing, "", "List the presets"}}});
    return {Task::client,
            "",
            "",
            "Filter live audio, as a JACK client",
            groups,
            {"type", "frequency", "slope", "resonance", "gain", "preset", "channels", "connect-in",
             "connect-out", "gui"}};
}

Usage render() {
    const FlagGroup files{
        "Files",
        {
            {"output-dir", one, "DIR", "Take every name as an input, and write into this folder"},
            {"force", nothing, "", "Replace files that exist"},
            {"salvage", nothing, "", "Render what there is of a truncated or damaged file"},
            {"tail", nothing, "", "Let the filter ring out past the input's end"},
            {"format", one, "NAME", "The samples: 8, 16, 24, 32, float or double (default as IN)"},
            {"bitrate", one, "KBITS", "For a lossy type (default as IN, or about 190 for stereo)"},
            {"no-dither", nothing, "", "Round to 16 bits without dither"},
            {"extension", one, "EXT", "The kind of file for --output-dir, or for - as a pipe"},
            {"jobs", one, "N", "How many files at a time (default one for each core)"},
        }};
    return {Task::render, "render", "IN OUT", "Filter sound files",
            with_filter({files},
                        {{"band", one, "N",
                          "This band instead of the sum; all writes OUT-1, OUT-2 and so on"}},
                        {{"tempo", one, "BPM", "For a synced LFO, in 4/4 (default 120)"},
                         {"sidechain", one, "FILE", "A sound file for the envelope to follow"}})};
}

std::vector<Usage> list_usages() {
    const Flag rate{"rate", one, "HZ", "The sample rate (default 48 kHz)"};
    const Flag band{"band", one, "N", "This band instead of the sum"};
    const FlagGroup table{"Table",
                          {
                              rate,
                              {"at", many, "HZ", "Only at these frequencies"},
                              {"from", one, "HZ", "The lowest frequency (default 10 Hz)"},
                              {"to", one, "HZ", "The highest (default 0.499 of the rate)"},
                              {"points", one, "N", "How many, on a log scale (default 400)"},
                          }};
    return {
        client(),
        render(),
        {Task::response, "response", "", "Print the response as CSV", with_filter({table}, {band})},
        {Task::coefficients, "coefficients", "", "Print the biquads, or the taps, as CSV",
         with_filter({{"Table", {rate}}}, {{"band", one, "N", "The band to print"}})},
    };
}

} // namespace

const std::vector<Usage>& usages() {
    static const std::vector<Usage> list = list_usages();
    return list;
}

std::string flag_name(std::string_view name) {
    std::string flag(name);
    std::replace(flag.begin(), flag.end(), '_', '-');
    return flag;
}

std::string connect_flag(std::size_t bus) {
    return bus == 0 ? "connect-out" : "connect-band" + std::to_string(bus);
}

} // namespace maxflat
