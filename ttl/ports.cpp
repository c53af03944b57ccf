// Prints every plugin's ports, from the catalogue and the table of controls.
#include "catalogue/plugins.hpp"
#include "ttl/turtle.hpp"

#include <charconv>
#include <vector>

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

/// In the order of Group. A plugin's groups and ports all need different symbols.
constexpr auto control_groups = std::to_array<Choice>({
    {"filter", "Filter"},
    {"mixing", "Mixing"},
    {"lfo", "LFO"},
    {"envelope", "Envelope"},
    {"keyboard", "Keyboard"},
    {"linear", "Linear phase"},
    {"crossover", "Crossover"},
    {"band1_controls", "Band 1"},
    {"band2_controls", "Band 2"},
    {"band3_controls", "Band 3"},
    {"band4_controls", "Band 4"},
});

/// Those of the first release. A host that knows only these need not connect the others.
constexpr ControlSet required_controls = [] {
    using enum ControlId;
    return ControlSet{enabled, type,      family, order,     frequency, resonance, width, gain,
                      ripple,  rejection, match,  placement, glide,     mix,       level};
}();

/// A signal with a port for each channel, such as in_l and in_r.
struct Bus {
    std::string symbol;
    std::string name;
    /// "Input" or "Output", as in lv2:InputPort, pg:InputGroup and pg:mainInput.
    std::string direction;
    std::uint32_t first_port;
    enum class Role : std::uint8_t { main, band, sidechain } role = Role::main;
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

/// Ardour tells left from right by the group's elements, and not by its class.
void write_bus_group(const PluginSpec& plugin, const Bus& bus, std::span<const Channel> channels) {
    const std::string group = group_uri(plugin, bus.symbol);
    const std::string classes = "pg:" + bus.direction + "Group , " +
                                (channels.size() == 1 ? "pg:MonoGroup" : "pg:StereoGroup");
    if (bus.role == Bus::Role::main) {
        std::cout << "\n<" << plugin.uri << "> pg:main" << bus.direction << ' ' << group << " .\n";
        begin_group(group, classes, "main_" + bus.symbol, bus.direction);
    } else {
        begin_group(group, classes, bus.symbol, bus.name);
    }
    if (bus.role == Bus::Role::sidechain) {
        write("pg:sideChainOf", group_uri(plugin, "in"));
    }
    for (std::size_t i = 0; i < channels.size(); ++i) {
        write("pg:element", "[ lv2:index " + std::to_string(i) + " ; lv2:designation " +
                                channels[i].designation + " ]");
    }
    std::cout << " .\n";
}

void write_bus(const PluginSpec& plugin, const Bus& bus) {
    const std::vector<Channel> mono{{"", "", "pg:center"}};
    const std::vector<Channel> stereo{{"_l", " left", "pg:left"}, {"_r", " right", "pg:right"}};
    const std::vector<Channel>& channels = plugin.channels == 1 ? mono : stereo;
    write_bus_group(plugin, bus, channels);
    std::uint32_t port = bus.first_port;
    for (const Channel& channel : channels) {
        begin_port(plugin, "lv2:" + bus.direction + "Port , lv2:AudioPort", port,
                   bus.symbol + channel.symbol_suffix, bus.name + channel.name_suffix);
        write("pg:group", group_uri(plugin, bus.symbol));
        write("lv2:designation", channel.designation);
        if (bus.role == Bus::Role::sidechain) {
            write("lv2:portProperty", "lv2:isSideChain");
        }
        if (port++ >= plugin.required_audio_ports()) {
            write("lv2:portProperty", "lv2:connectionOptional");
        }
        end_port();
    }
}

void write_audio_ports(const PluginSpec& plugin) {
    write_bus(plugin, {"in", "In", "Input", PluginSpec::input_port(0)});
    write_bus(plugin, {"out", "Out", "Output", plugin.output_port(0)});
    for (std::size_t band = 1; band < plugin.layout().output_buses; ++band) {
        write_bus(plugin, {"band" + std::to_string(band), "Band " + std::to_string(band), "Output",
                           plugin.output_port(plugin.layout().output(band, 0)), Bus::Role::band});
    }
    if (plugin.sidechain_channels > 0) {
        write_bus(plugin, {"sidechain", "Side-chain", "Input", plugin.sidechain_port(0),
                           Bus::Role::sidechain});
    }
}

void begin_atom_port(const PluginSpec& plugin, const std::string& direction, std::uint32_t index,
                     std::string_view symbol, std::string_view name) {
    begin_port(plugin, "lv2:" + direction + "Port , atom:AtomPort", index, symbol, name);
    write("atom:bufferType", "atom:Sequence");
    write("lv2:portProperty", "lv2:connectionOptional");
}

/// Of two atom inputs, Carla gives all MIDI to the one that is lv2:control, but none at all if that
/// one says that it takes MIDI. So `transport` is that one, and the plugin reads MIDI from both.
void write_atom_ports(const PluginSpec& plugin) {
    begin_atom_port(plugin, "Input", plugin.from_editor_port(), "from_editor", "From editor");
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
    begin_atom_port(plugin, "Output", plugin.to_editor_port(), "to_editor", "To editor");
    write("lv2:designation", "lv2:control");
    write("rsz:minimumSize", std::to_string(catalogue::to_editor_bytes));
    end_port();
    if (plugin.has_transport_port()) {
        begin_atom_port(plugin, "Input", plugin.transport_port(), "transport", "Transport");
        write("lv2:designation", "lv2:control");
        write("atom:supports", "time:Position");
        end_port();
    }
}

/// What a host's menu shows for this value.
std::string label_of(const Control& control, std::size_t value) {
    if (control.scale == Scale::choice) {
        return std::string(control.choices[value].label);
    }
    return control.is_order() ? std::to_string(value * slope_db_per_order) + " dB/oct"
                              : std::to_string(value);
}

void write_scale(const Control& control) {
    if (control.scale == Scale::toggle) {
        write("lv2:portProperty", "lv2:integer , lv2:toggled");
    } else if (control.is_whole()) {
        write("lv2:portProperty", "lv2:integer , lv2:enumeration");
    } else if (control.scale == Scale::logarithmic) {
        write("lv2:portProperty", "pprops:logarithmic");
    }
    if (control.is_whole() && control.scale != Scale::toggle) {
        for (auto value = static_cast<std::size_t>(control.minimum);
             value <= static_cast<std::size_t>(control.maximum); ++value) {
            write("lv2:scalePoint", "[ rdfs:label " + literal(label_of(control, value)) +
                                        " ; rdf:value " + std::to_string(value) + " ]");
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
    write("pg:group",
          group_uri(plugin, control_groups.at(static_cast<std::size_t>(control.group)).symbol));
    write_scale(control);
    end_port();
}

void write_control_groups(const PluginSpec& plugin) {
    for (std::size_t i = 0; i < control_groups.size(); ++i) {
        if (plugin.controls.has_any(ControlSet::where(&Control::group, static_cast<Group>(i)))) {
            begin_group(group_uri(plugin, control_groups[i].symbol), "pg:InputGroup",
                        control_groups[i].symbol, control_groups[i].label);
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
        write_audio_ports(plugin);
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
