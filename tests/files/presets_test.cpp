// Presets between the built program and lilv's own state functions, which hosts use.
#include "catalogue/plugins.hpp"
#include "standalone/live_test.hpp"
#include "support/lv2_host.hpp"

#include <lv2/presets/presets.h>

#include <fstream>
#include <map>

namespace maxflat::test {
namespace {

namespace fs = std::filesystem;

using State = std::unique_ptr<LilvState, decltype(&lilv_state_free)>;
using PortValues = std::map<std::string, float>;

PortValues ports_for(const catalogue::PluginSpec& plugin, const Settings& settings) {
    PortValues values;
    for (const Control& each : catalogue::stereo.controls) {
        if (plugin.has(each.id)) {
            values[std::string(each.symbol)] = settings[each.id];
        }
    }
    return values;
}

PortValues values_in(const State& state) {
    const auto take = [](const char* symbol, void* values, const void* value, std::uint32_t,
                         std::uint32_t) {
        (*static_cast<PortValues*>(values))[symbol] = *static_cast<const float*>(value);
    };
    PortValues values;
    lilv_state_emit_port_values(state.get(), take, &values);
    return values;
}

/// By label, as a host fills its menu.
std::map<std::string, PortValues> presets_in_a_host(const Home& home,
                                                    const catalogue::PluginSpec& plugin) {
    Lv2World world(built_lv2_path() + ':' + (home.path() / ".lv2").string());
    LilvNodes* presets =
        lilv_plugin_get_related(world.plugin(plugin.uri), world.uri(LV2_PRESETS__Preset).get());
    std::map<std::string, PortValues> found;
    LILV_FOREACH(nodes, i, presets) {
        const LilvNode* preset = lilv_nodes_get(presets, i);
        lilv_world_load_resource(world.get(), preset);
        const State state(lilv_state_new_from_world(world.get(), world.urid_map(), preset),
                          lilv_state_free);
        found[lilv_state_get_label(state.get())] = values_in(state);
    }
    lilv_nodes_free(presets);
    return found;
}

/// From a running plugin, as Ardour and jalv do. Returns the preset's file.
fs::path save_in_a_host(const fs::path& bundle, const catalogue::PluginSpec& plugin,
                        const char* label, const Settings& settings) {
    Lv2World world(built_lv2_path());
    Lv2Host host(plugin.uri, 48000, {.world = &world});
    host.set(settings);
    struct Source {
        Lv2Host& host;
        LV2_URID float_type;
    } source{host, world.map(LV2_ATOM__Float)};
    const auto get = [](const char* symbol, void* handle, std::uint32_t* size,
                        std::uint32_t* type) -> const void* {
        *size = sizeof(float);
        *type = static_cast<Source*>(handle)->float_type;
        return &static_cast<Source*>(handle)->host.control(symbol);
    };
    const State state(lilv_state_new_from_instance(world.plugin(plugin.uri), host.instance(),
                                                   world.urid_map(), nullptr, nullptr, nullptr,
                                                   nullptr, get, &source, 0, nullptr),
                      lilv_state_free);
    lilv_state_set_label(state.get(), label);
    fs::create_directories(bundle);
    EXPECT_EQ(lilv_state_save(world.get(), world.urid_map(), world.urid_unmap(), state.get(),
                              nullptr, bundle.c_str(), "preset.ttl"),
              0);
    return bundle / "preset.ttl";
}

Outcome design_of(const Home& home, CommandLine flags) {
    flags.insert(flags.begin(), "coefficients");
    return run_program(maxflat_with(flags), home.environment());
}

std::size_t count_files(const fs::path& folder) {
    return std::distance(fs::recursive_directory_iterator(folder), {});
}

using SavedPresets = LiveTest;

TEST_F(SavedPresets, LoadInAHostForBothPluginsWhateverTheName) {
    const std::string name = "../Zo\u00EB's \"a/b\" \\ <100%> #2";
    start();
    client->type("type tilt\nfrequency C4\ngain -4,5\nripple 0.01\nplacement mid\nsave " + name);
    Settings wanted;
    wanted.set(Type::tilt).set(ControlId::frequency, 440 * std::exp2(-9 / 12.0));
    wanted.set(ControlId::gain, -4.5).set(ControlId::ripple, 0.01).set(Placement::mid);
    for (const catalogue::PluginSpec& plugin : catalogue::plugins) {
        EXPECT_EQ(presets_in_a_host(home, plugin)[name], ports_for(plugin, wanted)) << plugin.uri;
    }
    EXPECT_EQ(count_files(home.path()), 5U); // .lv2, one bundle, and its three files.
    client->type("preset Air\npreset " + name + "\nshow");
    EXPECT_TRUE(contains(client->output(), "placement mid\nglide"));
}

TEST_F(SavedPresets, ANameIsReplacedOnlyByItself) {
    start();
    client->type("mix 10\nsave a/b\nmix 20\nsave a_b\nmix 30\nsave a/b");
    auto presets = presets_in_a_host(home, catalogue::stereo);
    EXPECT_EQ(presets["a/b"]["mix"], 30);
    EXPECT_EQ(presets["a_b"]["mix"], 20);
    EXPECT_EQ(count_files(home.path()), 9U);
}

TEST_F(SavedPresets, AFailedSaveSaysWhyAndKeepsTheOldOne) {
    start();
    client->type("mix 10\nsave Keep");
    // The last file of the three cannot be written: its place is taken by a folder.
    const std::string draft = ".lv2/.maxflat-draft-" + std::to_string(client->pid());
    fs::create_directories(home.path() / draft / "manifest.ttl");
    client->type("mix 20\nsave Keep\nsave \xE9t\xE9");
    EXPECT_TRUE(contains(client->errors(), "save: cannot write into"));
    EXPECT_TRUE(contains(client->errors(), "cannot be a name; use UTF-8"));
    EXPECT_EQ(presets_in_a_host(home, catalogue::mono)["Keep"]["mix"], 10);
    EXPECT_EQ(count_files(home.path()), 5U);
}

TEST(Presets, OneSavedInAHostLoadsByNameOrPath) {
    const Home home;
    const Outcome wanted =
        design_of(home, {"--type", "hp", "--frequency", "123.25", "--order", "5"});
    Settings settings;
    settings.set(Type::highpass).set(ControlId::frequency, 123.25).set(ControlId::order, 5);
    for (const catalogue::PluginSpec& plugin : catalogue::plugins) {
        const std::string label = "Caf\u00E9 \"" + std::to_string(plugin.channels) + "/4\"";
        const fs::path bundle =
            home.path() / ".lv2" / (std::to_string(plugin.channels) + " \u00E9.lv2");
        const fs::path file = save_in_a_host(bundle, plugin, label.c_str(), settings);
        for (const std::string& name : {label, file.string(), bundle.string()}) {
            const Outcome loaded = design_of(home, {"--preset", name});
            EXPECT_EQ(loaded.output + loaded.errors, wanted.output) << name;
        }
        EXPECT_TRUE(
            contains(run_program(maxflat_with({"--list-presets"}), home.environment()).output,
                     label + '\n'));
    }
}

TEST(Presets, TheUsersComesBeforeTheFactorysOfTheSameName) {
    const Home home;
    save_in_a_host(home.path() / ".lv2/mine.lv2", catalogue::mono, "Rumble", {});
    EXPECT_EQ(design_of(home, {"--preset", "Rumble"}).output, design_of(home, {}).output);
}

TEST(Presets, ADamagedOrForeignFileIsRefusedWithTheCause) {
    const Home home;
    const fs::path cut = save_in_a_host(home.path() / "cut.lv2", catalogue::mono, "Cut", {});
    fs::resize_file(cut, fs::file_size(cut) - 100);
    EXPECT_TRUE(contains(design_of(home, {"--preset", cut}).errors, "is not valid Turtle at line"));

    const fs::path foreign = home.path() / "foreign.ttl";
    std::ofstream(foreign) << "@prefix lv2: <" LV2_CORE_PREFIX "> . <> lv2:appliesTo <urn:other> ;"
                              "lv2:port [ lv2:symbol \"gain\" ; <" LV2_PRESETS__value "> 3.0 ] .";
    EXPECT_TRUE(
        contains(design_of(home, {"--preset", foreign}).errors, "not a preset for Maxflat"));
}

TEST(FactoryPresets, ServeBothPluginsAndSetEveryPort) {
    const Home home;
    const auto mono = presets_in_a_host(home, catalogue::mono);
    auto stereo = presets_in_a_host(home, catalogue::stereo);
    EXPECT_GE(mono.size(), 12U);
    for (auto [label, values] : mono) {
        values["placement"] = 0;
        EXPECT_EQ(values.size(), catalogue::stereo.controls.size()) << label;
        EXPECT_EQ(stereo.extract(label).mapped(), values) << label;
    }
    ASSERT_EQ(stereo.size(), 1U);
    EXPECT_EQ(stereo["Mono bass"]["placement"], static_cast<float>(Placement::side));
}

} // namespace
} // namespace maxflat::test
