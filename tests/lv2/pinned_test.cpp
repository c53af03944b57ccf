// What saved projects depend on. A failure here means that somebody's project would change.
#include "support/lv2_host.hpp"
#include "support/signals.hpp"

#include <gtest/gtest.h>
#include <lv2/midi/midi.h>
#include <lv2/port-groups/port-groups.h>
#include <lv2/port-props/port-props.h>
#include <lv2/time/time.h>
#include <lv2/units/units.h>

#include <fstream>
#include <map>

namespace maxflat::test {
namespace {

constexpr std::array uris{"urn:maxflat:mono",
                          "urn:maxflat:stereo",
                          "urn:maxflat:keyed",
                          "urn:maxflat:linear-mono",
                          "urn:maxflat:linear-stereo",
                          "urn:maxflat:crossover",
                          "urn:maxflat:linear-crossover"};

std::ifstream pinned(const std::string& name) {
    return std::ifstream(MAXFLAT_SOURCE_DIR "/tests/lv2/" + name);
}

Node uri(const char* text) {
    return Lv2World::built().uri(text);
}

const LilvPort* port_of(const LilvPlugin* plugin, const char* symbol) {
    const Node name(lilv_new_string(Lv2World::built().get(), symbol), lilv_node_free);
    return lilv_plugin_get_port_by_symbol(plugin, name.get());
}

void describe_port(std::ostream& text, const LilvPlugin* plugin, const LilvPort* port) {
    using Words = std::initializer_list<std::pair<const char*, const char*>>;
    for (const auto& [type, word] : Words{{LV2_CORE__AudioPort, " audio"},
                                          {LV2_ATOM__AtomPort, " atom"},
                                          {LV2_CORE__ControlPort, " control"},
                                          {LV2_CORE__InputPort, " input"},
                                          {LV2_CORE__OutputPort, " output"}}) {
        text << (lilv_port_is_a(plugin, port, uri(type).get()) ? word : "");
    }
    for (const auto& [property, word] : Words{{LV2_CORE__minimum, ", "},
                                              {LV2_CORE__maximum, " to "},
                                              {LV2_CORE__default, ", default "}}) {
        if (const Node value{lilv_port_get(plugin, port, uri(property).get()), lilv_node_free}) {
            text << word << lilv_node_as_float(value.get());
        }
    }
    for (const auto& [property, word] : Words{{LV2_CORE__connectionOptional, ", optional"},
                                              {LV2_CORE_PREFIX "isSideChain", ", side-chain"},
                                              {LV2_CORE__reportsLatency, ", latency"},
                                              {LV2_PORT_PROPS__notAutomatic, ", not automatic"},
                                              {LV2_CORE__toggled, ", toggle"},
                                              {LV2_CORE__enumeration, ", choice"},
                                              {LV2_PORT_PROPS__logarithmic, ", logarithmic"}}) {
        text << (lilv_port_has_property(plugin, port, uri(property).get()) ? word : "");
    }
    for (const auto& [event, word] :
         Words{{LV2_TIME__Position, ", position"}, {LV2_MIDI__MidiEvent, ", MIDI"}}) {
        text << (lilv_port_supports_event(plugin, port, uri(event).get()) ? word : "");
    }
    if (const Node unit{lilv_port_get(plugin, port, uri(LV2_UNITS__unit).get()), lilv_node_free}) {
        text << ", "
             << std::string(lilv_node_as_uri(unit.get())).substr(sizeof LV2_UNITS_PREFIX - 1);
    }
}

/// The labels of a port's scale points, in the order of their values.
std::string choices_of(const LilvPlugin* plugin, const char* symbol) {
    std::map<int, std::string> labels;
    LilvScalePoints* points = lilv_port_get_scale_points(plugin, port_of(plugin, symbol));
    LILV_FOREACH(scale_points, i, points) {
        const LilvScalePoint* point = lilv_scale_points_get(points, i);
        labels[lilv_node_as_int(lilv_scale_point_get_value(point))] =
            lilv_node_as_string(lilv_scale_point_get_label(point));
    }
    lilv_scale_points_free(points);
    std::string text;
    for (const auto& [value, label] : labels) {
        text += std::to_string(value) + ' ' + label + "; ";
    }
    return text;
}

TEST(Pinned, PortsKeepTheirIndicesSymbolsRangesAndDefaults) {
    std::ostringstream text;
    for (const char* each : uris) {
        const LilvPlugin* plugin = Lv2World::built().plugin(each);
        text << each << '\n';
        for (std::uint32_t index = 0; index < lilv_plugin_get_num_ports(plugin); ++index) {
            const LilvPort* port = lilv_plugin_get_port_by_index(plugin, index);
            text << index << ' ' << lilv_node_as_string(lilv_port_get_symbol(plugin, port)) << ':';
            describe_port(text, plugin, port);
            text << '\n';
        }
    }
    EXPECT_EQ(text.str(), (std::ostringstream() << pinned("pinned_ports.txt").rdbuf()).str());
}

TEST(Pinned, ChoicesKeepTheirNumbers) {
    const LilvPlugin* plugin = Lv2World::built().plugin("urn:maxflat:stereo");
    EXPECT_EQ(choices_of(plugin, "type"),
              "0 Low-pass; 1 High-pass; 2 Band-pass; 3 Band-stop; 4 Low shelf; 5 High shelf; "
              "6 Band shelf; 7 Tilt; 8 All-pass; ");
    EXPECT_EQ(choices_of(plugin, "family"), "0 Butterworth; 1 Linkwitz-Riley; 2 Chebyshev I; "
                                            "3 Chebyshev II; 4 Elliptic; 5 Bessel; ");
    EXPECT_EQ(choices_of(plugin, "placement"), "0 Both; 1 Left; 2 Right; 3 Mid; 4 Side; ");
    EXPECT_TRUE(choices_of(plugin, "order").starts_with("1 6 dB/oct; 2 12 dB/oct; "));
    EXPECT_TRUE(choices_of(plugin, "order").ends_with("32 192 dB/oct; "));

    EXPECT_EQ(choices_of(plugin, "lfo_shape"),
              "0 Sine; 1 Triangle; 2 Saw; 3 Square; 4 Steps; 5 Drift; ");
    EXPECT_EQ(choices_of(plugin, "lfo_sync"),
              "0 Off; 1 32 bars; 2 16 bars; 3 8 bars; 4 4 bars; 5 2 bars; 6 1 bar; 7 1/2 dotted; "
              "8 1/2 note; 9 1/4 dotted; 10 1/2 triplet; 11 1/4 note; 12 1/8 dotted; "
              "13 1/4 triplet; 14 1/8 note; 15 1/16 dotted; 16 1/8 triplet; 17 1/16 note; "
              "18 1/16 triplet; 19 1/32 note; 20 1/32 triplet; 21 1/64 note; ");
    EXPECT_EQ(choices_of(Lv2World::built().plugin("urn:maxflat:keyed"), "envelope_source"),
              "0 Input; 1 Side-chain; 2 Notes; ");
    EXPECT_EQ(choices_of(Lv2World::built().plugin("urn:maxflat:linear-mono"), "resolution"),
              "0 6 ms; 1 12 ms; 2 25 ms; 3 50 ms; 4 100 ms; 5 200 ms; 6 400 ms; 7 800 ms; ");
}

TEST(Pinned, NoFeatureIsRequiredAndHostsFindTheBypass) {
    for (const char* each : uris) {
        const LilvPlugin* plugin = Lv2World::built().plugin(each);
        LilvNodes* required = lilv_plugin_get_required_features(plugin);
        EXPECT_EQ(lilv_nodes_size(required), 0U);
        lilv_nodes_free(required);
        EXPECT_EQ(lilv_plugin_has_latency(plugin),
                  std::string_view(each).starts_with("urn:maxflat:linear"));
        EXPECT_EQ(lilv_plugin_get_port_by_designation(plugin, uri(LV2_CORE__InputPort).get(),
                                                      uri(LV2_CORE_PREFIX "enabled").get()),
                  port_of(plugin, "enabled"));
    }
}

/// With two atom inputs, Carla reads no MIDI at all if that one takes MIDI.
TEST(Description, KeyedsMainAtomInputIsNotItsMidiPort) {
    const LilvPlugin* plugin = Lv2World::built().plugin("urn:maxflat:keyed");
    EXPECT_EQ(lilv_plugin_get_port_by_designation(plugin, uri(LV2_CORE__InputPort).get(),
                                                  uri(LV2_CORE__control).get()),
              port_of(plugin, "transport"));
}

/// As Ardour reads it: the index of the group's own element that has the port's designation.
std::string place_in_group(const LilvPlugin* plugin, const std::string& symbol) {
    LilvWorld* const world = Lv2World::built().get();
    const auto get = [&](const LilvNode* subject, const char* predicate) {
        return Node(lilv_world_get(world, subject, uri(predicate).get(), nullptr), lilv_node_free);
    };
    const LilvNode* const port = lilv_port_get_node(plugin, port_of(plugin, symbol.c_str()));
    const Node group = get(port, LV2_PORT_GROUPS__group);
    std::string place = lilv_node_as_string(get(group.get(), LILV_NS_RDFS "label").get());
    LilvNodes* elements =
        lilv_world_find_nodes(world, group.get(), uri(LV2_PORT_GROUPS__element).get(), nullptr);
    LILV_FOREACH(nodes, i, elements) {
        const LilvNode* element = lilv_nodes_get(elements, i);
        if (lilv_node_equals(get(element, LV2_CORE__designation).get(),
                             get(port, LV2_CORE__designation).get())) {
            place.append(", ").append(lilv_node_as_string(get(element, LV2_CORE__index).get()));
        }
    }
    lilv_nodes_free(elements);
    return place;
}

TEST(Description, MakesEachBandAGroupWithALeftAndARight) {
    for (const char* each : {"urn:maxflat:crossover", "urn:maxflat:linear-crossover"}) {
        const LilvPlugin* plugin = Lv2World::built().plugin(each);
        EXPECT_EQ(place_in_group(plugin, "out_r"), "Output, 1");
        for (const std::string band : {"1", "2", "3", "4"}) {
            EXPECT_EQ(place_in_group(plugin, "band" + band + "_l"), "Band " + band + ", 0");
            EXPECT_EQ(place_in_group(plugin, "band" + band + "_r"), "Band " + band + ", 1");
        }
    }
}

TEST(Description, NamesTheMaintainer) {
    for (const char* each : uris) {
        const Node name(lilv_plugin_get_author_name(Lv2World::built().plugin(each)),
                        lilv_node_free);
        ASSERT_TRUE(name) << each;
        EXPECT_STREQ(lilv_node_as_string(name.get()), "Maxflat");
    }
}

TEST(Description, PutsEveryControlInANamedGroup) {
    Lv2World& world = Lv2World::built();
    const LilvPlugin* plugin = world.plugin("urn:maxflat:keyed");
    std::map<std::string, int> sizes;
    for (std::uint32_t index = 0; index < lilv_plugin_get_num_ports(plugin); ++index) {
        const Node group(lilv_port_get(plugin, lilv_plugin_get_port_by_index(plugin, index),
                                       uri(LV2_PORT_GROUPS__group).get()),
                         lilv_node_free);
        const Node name(
            group ? lilv_world_get(world.get(), group.get(), uri(LV2_CORE__name).get(), nullptr)
                  : nullptr,
            lilv_node_free);
        ++sizes[name ? lilv_node_as_string(name.get()) : "none"];
    }
    const std::map<std::string, int> expected{{"Input", 2},    {"Side-chain", 2}, {"Filter", 10},
                                              {"Output", 2},   {"Mixing", 6},     {"LFO", 6},
                                              {"Envelope", 5}, {"Keyboard", 2},   {"none", 3}};
    EXPECT_EQ(sizes, expected);
}

/// The noise, and the choice of samples from every output, are those of pin_sound.py.
Samples excerpt_of_sound(Lv2Host& host) {
    constexpr std::size_t frames = 4096;
    constexpr std::size_t stride = 509;
    std::minstd_rand random;
    Channels input(2, Samples(frames));
    for (Samples& channel : input) {
        std::ranges::generate(channel,
                              [&] { return static_cast<double>(random()) / 2147483647 - 0.5; });
    }
    if (host.sidechain_channels() > 0) {
        input.insert(input.end(), 2, Samples(frames, 0.125F));
    }
    const Channels output = host.process(input);
    Samples excerpt;
    for (std::size_t i = stride; i < output.size() * frames; i += stride) {
        excerpt.push_back(output[i / frames][i % frames]);
    }
    return excerpt;
}

TEST(Pinned, SavedSettingsKeepTheirSound) {
    std::ifstream rows = pinned("pinned_sound.txt");
    ASSERT_NE(rows.peek(), EOF);
    for (std::string row; std::getline(rows, row);) {
        std::istringstream words(row.substr(row.find(' ')));
        std::string plugin = "urn:maxflat:stereo";
        if (row.find(" urn:") != std::string::npos) {
            words >> plugin;
        }
        Lv2Host host(plugin);
        for (std::string word; words >> word && word != ":";) {
            host.set(word.substr(0, word.find('=')), std::stof(word.substr(word.find('=') + 1)));
        }
        const Samples expected(std::istream_iterator<float>(words), {});
        EXPECT_LT(error_db(excerpt_of_sound(host), expected), -120) << row.substr(0, row.find(':'));
    }
}

} // namespace
} // namespace maxflat::test
