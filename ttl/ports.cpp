// Every plugin's ports, from its row and the table of controls.
#include "catalogue/plugins.hpp"
#include "ttl/turtle.hpp"

#include <charconv>

namespace maxflat::ttl {
namespace {

using catalogue::PluginSpec;

constexpr std::string_view prefixes = R"(@prefix atom: <http://lv2plug.in/ns/ext/atom#> .
@prefix lv2: <http://lv2plug.in/ns/lv2core#> .
@prefix midi: <http://lv2plug.in/ns/ext/midi#> .
@prefix pg: <http://lv2plug.in/ns/ext/port-groups#> .
@prefix pprops: <http://lv2plug.in/ns/ext/port-props#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix rsz: <http://lv2plug.in/ns/ext/resize-port#> .
@prefix time: <http://lv2plug.in/ns/ext/time#> .
@prefix units: <http://lv2plug.in/ns/extensions/units#> .
)";

/// In the order of Group.
constexpr auto groups = std::to_array<Choice>({
    {"filter", "Filter"},
    {"mixing", "Mixing"},
    {"lfo", "LFO"},
    {"envelope", "Envelope"},
    {"keyboard", "Keyboard"},
    {"linear", "Linear phase"},
});

/// Those of the first release. A host that knows only these need not connect the others.
constexpr ControlSet required_controls = filter_controls - ControlSet{ControlId::invert};

struct Direction {
    std::string symbol;
    std::string name;
    /// As in lv2:InputPort, pg:InputGroup and pg:mainInput.
    std::string term;
};

struct Channel {
    std::string symbol_suffix;
    std::string name_suffix;
    std::string designation;
};

/// The shortest digits that read back as the same float.
std::string number(float value) {
    std::array<char, 64> digits{};
    char* end = std::to_chars(digits.begin(), digits.end(), value, std::chars_format::fixed).ptr;
    return {digits.begin(), end};
}

void begin_port(const PluginSpec& plugin, std::string_view classes, std::uint32_t index,
                std::string_view symbol, std::string_view name) {
    std::cout << "\n<" << plugin.uri << "> lv2:port [\n\ta " << classes;
    write("lv2:index", std::to_string(index));
    write("lv2:symbol", literal(symbol));
    write("lv2:name", literal(name));
}

void end_port() {
    std::cout << "\n] .\n";
}

std::string group_uri(const PluginSpec& plugin, std::string_view key) {
    return std::string("<") + plugin.uri + '#' + std::string(key) + '>';
}

/// Ardour reads a group's label, and other hosts its name.
void begin_group(const std::string& uri, std::string_view classes, std::string_view symbol,
                 std::string_view name) {
    std::cout << '\n' << uri << "\n\ta " << classes;
    write("lv2:symbol", literal(symbol));
    write("lv2:name", literal(name));
    write("rdfs:label", literal(name));
}

void write_audio_ports(const PluginSpec& plugin, const Direction& direction, std::uint32_t first,
                       std::uint32_t channels) {
    const bool is_sidechain = first >= plugin.sidechain_port(0);
    const std::string group = group_uri(plugin, direction.symbol);
    const std::string classes =
        "pg:" + direction.term + "Group , pg:" + (channels == 1 ? "Mono" : "Stereo") + "Group";
    if (is_sidechain) {
        begin_group(group, classes, direction.symbol, direction.name);
        write("pg:sideChainOf", group_uri(plugin, "in"));
    } else {
        std::cout << "\n<" << plugin.uri << "> pg:main" << direction.term << ' ' << group << " .\n";
        begin_group(group, classes, "main_" + direction.symbol, direction.term);
    }
    std::cout << " .\n";

    const std::array<Channel, 2> sides{{{"_l", " left", "pg:left"}, {"_r", " right", "pg:right"}}};
    for (std::uint32_t i = 0; i < channels; ++i) {
        const Channel channel = channels == 1 ? Channel{"", "", "pg:center"} : sides.at(i);
        begin_port(plugin, "lv2:" + direction.term + "Port , lv2:AudioPort", first + i,
                   direction.symbol + channel.symbol_suffix, direction.name + channel.name_suffix);
        write("pg:group", group);
        write("lv2:designation", channel.designation);
        if (is_sidechain) {
            write("lv2:portProperty", "lv2:isSideChain , lv2:connectionOptional");
        }
        end_port();
    }
}

void begin_atom_port(const PluginSpec& plugin, const Direction& direction, std::uint32_t index) {
    begin_port(plugin, "lv2:" + direction.term + "Port , atom:AtomPort", index, direction.symbol,
               direction.name);
    write("atom:bufferType", "atom:Sequence");
    write("lv2:portProperty", "lv2:connectionOptional");
}

/// Of two atom inputs, Carla gives all MIDI to the one that is lv2:control, but none at all if that
/// one says that it takes MIDI. So `transport` is that one, and the plugin reads MIDI from both.
void write_atom_ports(const PluginSpec& plugin) {
    begin_atom_port(plugin, {"from_editor", "From editor", "Input"}, plugin.from_editor_port());
    if (!plugin.has_transport_port()) {
        write("lv2:designation", "lv2:control");
    }
    if (plugin.takes_position) {
        write("atom:supports", "time:Position");
    }
    if (plugin.takes_midi) {
        write("atom:supports", "midi:MidiEvent");
    }
    end_port();
    begin_atom_port(plugin, {"to_editor", "To editor", "Output"}, plugin.to_editor_port());
    write("lv2:designation", "lv2:control");
    write("rsz:minimumSize", std::to_string(catalogue::to_editor_bytes));
    end_port();
    if (plugin.has_transport_port()) {
        begin_atom_port(plugin, {"transport", "Transport", "Input"}, plugin.transport_port());
        write("lv2:designation", "lv2:control");
        write("atom:supports", "time:Position");
        end_port();
    }
}

void write_scale_point(std::string_view label, std::size_t value) {
    write("lv2:scalePoint",
          "[ rdfs:label " + literal(label) + " ; rdf:value " + std::to_string(value) + " ]");
}

void write_scale(const Control& control) {
    if (control.scale == Scale::toggle) {
        write("lv2:portProperty", "lv2:integer , lv2:toggled");
    } else if (control.is_whole()) {
        write("lv2:portProperty", "lv2:integer , lv2:enumeration");
    } else if (control.scale == Scale::logarithmic) {
        write("lv2:portProperty", "pprops:logarithmic");
    }
    for (std::size_t value = 0; value < control.choices.size(); ++value) {
        write_scale_point(control.choices[value].label, value);
    }
    if (control.id == ControlId::order) {
        for (int order = 1; order <= max_order; ++order) {
            write_scale_point(std::to_string(order * slope_db_per_order) + " dB/oct", order);
        }
    }
}

void write_control_port(const PluginSpec& plugin, const Control& control) {
    constexpr std::array units{"",         "units:hz", "units:db",    "units:oct",
                               "units:ms", "units:pc", "units:degree"};
    begin_port(plugin, "lv2:InputPort , lv2:ControlPort", plugin.control_port(control.id),
               control.symbol, control.name);
    write("rdfs:comment", literal(control.help));
    write("lv2:minimum", number(control.minimum));
    write("lv2:maximum", number(control.maximum));
    write("lv2:default", number(control.default_value));
    if (control.unit != Unit::none) {
        write("units:unit", units.at(static_cast<std::size_t>(control.unit)));
    }
    if (control.id == ControlId::enabled) {
        write("lv2:designation", "lv2:enabled");
    }
    if (!required_controls.has(control.id)) {
        write("lv2:portProperty", "lv2:connectionOptional");
    }
    if (control.transition == Transition::restart) {
        write("lv2:portProperty", "pprops:notAutomatic , pprops:causesArtifacts");
    }
    write("pg:group", group_uri(plugin, groups.at(static_cast<std::size_t>(control.group)).symbol));
    write_scale(control);
    end_port();
}

void write_control_groups(const PluginSpec& plugin) {
    for (std::size_t i = 0; i < groups.size(); ++i) {
        if (plugin.controls.has_any(ControlSet::where(&Control::group, static_cast<Group>(i)))) {
            begin_group(group_uri(plugin, groups[i].symbol), "pg:InputGroup", groups[i].symbol,
                        groups[i].label);
            std::cout << " .\n";
        }
    }
}

void write_latency_port(const PluginSpec& plugin) {
    constexpr auto longest = static_cast<float>(resolutions.back().latency_ms * max_rate_hz / 1000);
    begin_port(plugin, "lv2:OutputPort , lv2:ControlPort", plugin.latency_port(), "latency",
               "Latency");
    write("lv2:minimum", "0");
    write("lv2:maximum", number(longest));
    write("units:unit", "units:frame");
    write("lv2:designation", "lv2:latency");
    write("lv2:portProperty", "lv2:reportsLatency , lv2:integer , lv2:connectionOptional");
    end_port();
}

} // namespace

void write_ports() {
    std::cout << prefixes;
    for (const PluginSpec& plugin : catalogue::plugins) {
        write_audio_ports(plugin, {"in", "In", "Input"}, PluginSpec::input_port(0),
                          plugin.channels);
        write_audio_ports(plugin, {"out", "Out", "Output"}, plugin.output_port(0), plugin.channels);
        if (plugin.sidechain_channels > 0) {
            write_audio_ports(plugin, {"sidechain", "Side-chain", "Input"},
                              plugin.sidechain_port(0), plugin.sidechain_channels);
        }
        write_atom_ports(plugin);
        write_control_groups(plugin);
        for (const Control& each : plugin.controls) {
            write_control_port(plugin, each);
        }
        if (plugin.reports_latency()) {
            write_latency_port(plugin);
        }
    }
}

} // namespace maxflat::ttl
