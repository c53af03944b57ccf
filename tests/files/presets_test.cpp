// Presets between the built program and lilv's own state functions, which hosts use.
#include "catalogue/plugins.hpp"
#include "standalone/live_test.hpp"
#include "support/lv2_host.hpp"

#include <lv2/presets/presets.h>
#include <sys/resource.h>
#include <sys/stat.h>

#include <algorithm>
#include <fstream>
#include <map>

namespace maxflat::test {
namespace {

namespace fs = std::filesystem;

using State = std::unique_ptr<LilvState, decltype(&lilv_state_free)>;
using PortValues = std::map<std::string, float>;

PortValues ports_for(const catalogue::PluginSpec& plugin, const Settings& settings) {
    PortValues values;
    for (const Control& each : plugin.controls) {
        values[std::string(each.symbol)] = settings[each.id];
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

std::string port(const std::string& symbol, const std::string& value) {
    return "[ lv2:symbol \"" + symbol + "\" ; pset:value " + value + " ]";
}

/// As other people write them, for the stereo plugin. Returns the preset's file.
fs::path install(const Home& home, const std::string& label, const std::string& ports,
                 const std::string& uri = "preset.ttl") {
    const fs::path bundle = home.path() / ".lv2" / (label + ".lv2");
    const std::string opening = "@prefix lv2: <" LV2_CORE_PREFIX "> .\n"
                                "@prefix pset: <" LV2_PRESETS_PREFIX "> .\n"
                                "@prefix rdfs: <" LILV_NS_RDFS "> .\n"
                                "@prefix xsd: <" LILV_NS_XSD "> .\n<" +
                                uri + "> a pset:Preset ; lv2:appliesTo <urn:maxflat:stereo> ;\n";
    fs::create_directories(bundle);
    std::ofstream(bundle / "manifest.ttl") << opening << "rdfs:seeAlso <preset.ttl> .\n";
    std::ofstream(bundle / "preset.ttl")
        << opening << "rdfs:label \"" << label << "\" ;\nlv2:port " << ports << " .\n";
    return bundle / "preset.ttl";
}

std::size_t count_files(const fs::path& folder) {
    return std::distance(fs::recursive_directory_iterator(folder), {});
}

using SavedPresets = LiveTest;

TEST_F(SavedPresets, LoadInAHostForEachPluginThatTheySuitWhateverTheName) {
    const std::string name = "../Zo\u00EB's \"a/b\" \\ <100%> #2";
    start();
    client->type("type tilt\nfrequency C4\ngain -4,5\nripple 0.01\nplacement mid\nsave " + name);
    Settings wanted;
    wanted.set(Type::tilt).set(ControlId::frequency, 440 * std::exp2(-9 / 12.0));
    wanted.set(ControlId::gain, -4.5).set(ControlId::ripple, 0.01).set(Placement::mid);
    for (const catalogue::PluginSpec& plugin : catalogue::plugins) {
        PortValues ports = plugin.channels == 2 && !is_crossover(plugin.kind)
                               ? ports_for(plugin, wanted)
                               : PortValues();
        ports.erase("resolution");
        EXPECT_EQ(presets_in_a_host(home, plugin)[name], ports) << plugin.uri;
    }
    EXPECT_EQ(count_files(home.path()), 6U); // .lv2, one bundle, three presets and the manifest.
    client->type("preset Air\npreset " + name + "\nshow");
    EXPECT_TRUE(contains(client->output(), "placement mid\nglide"));
}

TEST_F(SavedPresets, ANameIsReplacedOnlyByItself) {
    start();
    client->type("mix 10\nsave a/b\nmix 20\nsave a_b\nmix 30\nsave a/b");
    auto presets = presets_in_a_host(home, catalogue::stereo);
    EXPECT_EQ(presets["a/b"]["mix"], 30);
    EXPECT_EQ(presets["a_b"]["mix"], 20);
    EXPECT_EQ(count_files(home.path()), 15U);
}

TEST_F(SavedPresets, AFailedSaveSaysWhyAndKeepsTheOldOne) {
    start();
    client->type("mix 10\nsave Keep");
    // No file can be written whole, as on a full disk.
    const rlimit few_bytes{900, 900};
    ASSERT_EQ(prlimit(client->pid(), RLIMIT_FSIZE, &few_bytes, nullptr), 0);
    client->type("mix 20\nsave Keep\nsave \xE9t\xE9");
    EXPECT_TRUE(contains(client->errors(), "save: cannot write into"));
    EXPECT_TRUE(contains(client->errors(), "cannot be a name; use UTF-8"));
    EXPECT_EQ(presets_in_a_host(home, catalogue::mono)["Keep"]["mix"], 10);
    EXPECT_EQ(count_files(home.path()), 8U);
}

TEST_F(SavedPresets, AreReplacedForAllPluginsAtOnce) {
    start();
    client->type("mix 10\nsave Mine");
    // A save that went file by file would stop here, after the first.
    const fs::path bundle = *fs::directory_iterator(home.path() / ".lv2");
    fs::remove(bundle / "stereo.ttl");
    fs::create_directories(bundle / "stereo.ttl/obstacle");
    client->type("mix 20\nsave Mine");
    for (const auto* plugin : {&catalogue::mono, &catalogue::keyed}) {
        EXPECT_EQ(presets_in_a_host(home, *plugin)["Mine"]["mix"], 20) << plugin->uri;
    }
    EXPECT_EQ(count_files(home.path()), 8U);
}

TEST_F(SavedPresets, HideAFactoryPresetOnlyWhenForced) {
    start();
    client->type("save Wobble\nsave wobble");
    EXPECT_EQ(count_in(client->errors(), "would take the place of the preset \"Wobble\""), 2U);
    EXPECT_EQ(count_files(home.path()), 0U);
    client->type("save --force Wobble\nmix 30\nsave Wobble\nmix 40\npreset Wobble\nmix");
    EXPECT_TRUE(contains(client->output(), "loaded \"Wobble\"\nmix 30 %"));
}

TEST_F(SavedPresets, AreOfferedOnlyToPluginsThatHaveWhatTheyNeed) {
    start();
    const auto offered = [&](const std::string& commands) {
        client->type("preset Rumble\n" + commands + "\nsave Mine");
        std::string list;
        for (const catalogue::PluginSpec& plugin : catalogue::plugins) {
            list += presets_in_a_host(home, plugin).contains("Mine") ? plugin.uri + 11 : "";
        }
        return list;
    };
    EXPECT_EQ(offered("lfo_spread 90"), ":mono:stereo:keyed:linear-mono:linear-stereo");
    EXPECT_EQ(offered("lfo_depth 1"), ":mono:stereo:keyed");
    EXPECT_EQ(offered("lfo_depth 1\nlfo_spread 90"), ":stereo:keyed");
    EXPECT_EQ(offered("key_tracking 100"), ":keyed");
    EXPECT_EQ(count_files(home.path()), 4U);

    const auto listed = [&](const char* flag) {
        return run_program(maxflat_with({"--list-presets", flag}), home.environment()).output;
    };
    EXPECT_TRUE(contains(listed("--channels=1"), "Mine\n"));
    EXPECT_FALSE(contains(listed("--channels=1"), "Mono bass\n"));
    EXPECT_FALSE(contains(listed("--linear"), "Mine\n"));
    EXPECT_TRUE(contains(design_of(home, {"--linear", "--preset=Mine"}).errors, "key_tracking"));
}

TEST_F(SavedPresets, ACrossoversAreOfferedToTheCrossoversAndReplaceAFiltersOnlyWhenForced) {
    start();
    client->type("save Mine");
    start({"--split", "90", "900"});
    client->echoed_control = "mono_bass";
    client->type("delay2 343 cm\nvolume -9\nsave Mine");
    EXPECT_TRUE(contains(client->errors(), "would take the place of the preset \"Mine\""));
    client->type("save --force Mine\nmute3 on\nsave Mine");
    Settings wanted;
    wanted.set(ControlId::split1, 90).set(ControlId::split2, 900).set(ControlId::delay2, 10);
    wanted.set(ControlId::volume, -9).set(ControlId::mute3, 1);
    for (const catalogue::PluginSpec& plugin : catalogue::plugins) {
        PortValues ports = is_crossover(plugin.kind) ? ports_for(plugin, wanted) : PortValues();
        ports.erase("resolution");
        EXPECT_EQ(presets_in_a_host(home, plugin)["Mine"], ports) << plugin.uri;
    }
}

TEST_F(SavedPresets, OneFromRelease2TurnsModulationOff) {
    install(home, "Old", port("frequency", "80.0"));
    start({"--lfo-depth=2", "--envelope-depth=2", "--key-tracking=50"});
    client->type("preset Old\nfrequency\nlfo_depth\nenvelope_depth\nkey_tracking");
    EXPECT_TRUE(contains(client->output(), "frequency 80 Hz\nlfo_depth 0 oct\nenvelope_depth 0 "
                                           "oct\nkey_tracking 0 %\n"));
}

TEST_F(SavedPresets, KeepAResolutionAndOnlyThoseThatHaveOneChangeIt) {
    start({"--linear", "--resolution=6ms"});
    client->type("save Short\nresolution 25ms\npreset Air\nresolution\npreset Short\nresolution");
    EXPECT_TRUE(contains(client->output(), "resolution 25ms\nloaded \"Short\"\nresolution 6ms\n"));
    EXPECT_EQ(presets_in_a_host(home, catalogue::linear_mono)["Short"].at("resolution"), 0);
}

TEST(Presets, ADecimalCommaLoadsAsMeantAndIsPointedOut) {
    const Home home;
    const fs::path file =
        install(home, "Comma",
                port("type", "4,000000") + ',' + port("frequency", "80,000000") + ',' +
                    port("gain", "-0,5") + ',' + port("level", "\"1,25\"^^xsd:float"));
    const Outcome loaded = design_of(home, {"--preset=Comma"});
    EXPECT_EQ(
        loaded.output,
        design_of(home, {"--type=ls", "--frequency=80", "--gain=-0.5", "--level=1.25"}).output);
    EXPECT_TRUE(
        contains(loaded.errors, file.string() + "\" gives type the value 4,000000; its commas"));
}

TEST(Presets, EverySpellingOfANumberLoadsWithoutAWord) {
    const Home home;
    const std::string wanted =
        design_of(home, {"--frequency=80", "--match", "--ripple=0.01"}).output;
    for (const auto& [frequency, toggle] : std::map<std::string, std::string>{
             {"80", "true"}, {"+80.0", "0.3"}, {"8e1", "127"}, {"\"80\"^^xsd:float", "1"}}) {
        install(home, "Odd",
                port("frequency", frequency) + ',' + port("match", toggle) + ',' +
                    port("ripple", "0.00999999") + ',' + port("latency", "4800"));
        const Outcome loaded = design_of(home, {"--preset=Odd"});
        EXPECT_EQ(loaded.output + loaded.errors, wanted) << frequency;
    }
}

TEST(Presets, AValueThatCannotLoadAsMeantIsNamedWithItsFileAndTheCause) {
    struct Case {
        std::string ports;
        std::string message;
        int status = 1;
    };
    const Home home;
    for (const auto& [ports, message, status] : std::vector<Case>{
             {port("frequency", "50000"), "gives frequency the value 50000, which is out of its",
              0},
             {port("type", "-1"),
              "gives type the value -1, which is out of its range, 0 to 8, and is taken as lowpass",
              0},
             {port("frequency", "true"), "gives frequency the value \"true\", which is not a num"},
             {port("type", "\"highpass\""), "gives type the value \"highpass\", which is text"},
             {port("gain", "\"NaN\"^^xsd:float"), "gives gain the value \"NaN\", which is not a"},
             {port("gain", "<3>"), "gives gain the value \"file:"},
             {port("frequency", "1,000"), "gives frequency the value 1,000, whose comma may"},
             {port("frequency", "1.000,5"), "gives frequency several values"},
             {port("gain", "3") + ',' + port("gain", "4"), "gives gain two values, 3 dB and 4 dB"},
             {"[ lv2:symbol \"gain\" ]", "gives gain no pset:value"},
             {"[ pset:value 3 ]", "has a port without an lv2:symbol"},
             {"[ lv2:symbol \"gain\" ; ps:value 3 ]", "is not valid Turtle: \"ps:value\" has a"},
             {port("order", "2.4"), "gives order the fraction 2.4, which is taken as 12 dB/oct", 0},
             {port("frequncy", "80"), "sets \"frequncy\", which is no control", 0},
         }) {
        const fs::path file = install(home, "Odd", port("mix", "100") + ',' + ports);
        const Outcome loaded = design_of(home, {"--preset", file});
        EXPECT_TRUE(contains(loaded.errors, file.string() + "\" " + message));
        EXPECT_EQ(loaded.status, status) << ports;
    }
}

TEST(Presets, ALooseNameNeverFindsOneThatMeansSomethingElse) {
    const Home home;
    for (const char* label : {"Bass 6 dB", "Tilt -3", "Take 1 2", "Mix 12'", "Cut 1.5"}) {
        install(home, label, port("frequency", "80"));
    }
    for (const char* name : {"Bass -6 dB", "bass\u22126db", "Bass - 6 dB", "Bass +6 dB", "Tilt 3",
                             "Take 12", "Mix 12", "Cut 15", "Cut 1. 5", "Hum 5 0 Hz"}) {
        EXPECT_TRUE(contains(design_of(home, {"--preset", name}).errors, "is neither")) << name;
    }
    for (const char* name : {"bass6db", " BASS_6  dB", "\"Bass 6 dB\"", "tilt\u22123", "take 1-2",
                             "hum-50-hz", "VocalHighPass"}) {
        EXPECT_EQ(design_of(home, {"--preset", name}).errors, "") << name;
    }
}

TEST(Presets, OneWhoseSubjectIsItsOwnUriLoadsByNameUriAndPath) {
    const Home home;
    const std::string wanted = design_of(home, {"--frequency=80"}).output;
    const fs::path file = install(home, "Own", port("frequency", "80"), "urn:example:own");
    const auto expect_loads = [&](const std::string& name) {
        const Outcome loaded = design_of(home, {"--preset", name});
        EXPECT_EQ(loaded.output + loaded.errors, wanted) << name;
    };
    expect_loads("urn:example:own");
    expect_loads(file);
    // The manifest itself may hold it.
    fs::rename(file, file.parent_path() / "manifest.ttl");
    expect_loads("Own");
    expect_loads(file.parent_path());
}

TEST(Presets, LoadFromAHomeOrAFileThatIsASymbolicLink) {
    const Home home;
    const ScratchFolder links;
    Settings settings;
    const fs::path file = save_in_a_host(home.path() / ".lv2/mine.lv2", catalogue::stereo, "Mine",
                                         settings.set(ControlId::frequency, 80));
    fs::create_directory_symlink(home.path(), links.path() / "home");
    fs::create_symlink(file, links.path() / "link.ttl");
    for (const char* name : {"Mine", "~/.lv2/mine.lv2", "~/.lv2/mine.lv2/preset.ttl", "link.ttl"}) {
        const std::string path =
            name == std::string("link.ttl") ? (links.path() / name).string() : name;
        const Outcome loaded =
            run_program(maxflat_with({"coefficients", "--preset", path}),
                        {"HOME=" + (links.path() / "home").string(), "LV2_PATH"});
        EXPECT_EQ(loaded.output + loaded.errors, design_of(home, {"--frequency=80"}).output)
            << name;
    }
}

TEST(Presets, AreFoundOnAPathWithVariablesInIt) {
    const Home home;
    install(home, "Mine", port("frequency", "80"));
    EXPECT_TRUE(contains(
        run_program(maxflat_with({"--list-presets"}),
                    {"HOME", "THERE=" + home.path().string(), "LV2_PATH=/none:$THERE/.lv2"})
            .output,
        "Mine\n"));
}

TEST(Presets, OneInUtf16IsRefusedByItsEncodingAlsoWhenAskedForByName) {
    const Home home;
    const fs::path file = install(home, "Wide", port("frequency", "80"));
    std::string wide = "\xFF\xFE";
    std::ifstream narrow(file);
    for (char each = 0; narrow.get(each);) {
        wide += {each, '\0'};
    }
    std::ofstream(file) << wide;
    for (const std::string& name :
         {file.string(), file.parent_path().string(), std::string("Wide")}) {
        const Outcome loaded = design_of(home, {"--preset", name});
        EXPECT_TRUE(contains(loaded.errors, file.string() + "\" is in UTF-16"));
        EXPECT_EQ(loaded.status, 1);
    }
}

TEST(Presets, APipeIsRefusedAndNotWaitedFor) {
    const Home home;
    const fs::path pipe = home.path() / "pipe.ttl";
    ASSERT_EQ(mkfifo(pipe.c_str(), 0600), 0);
    EXPECT_TRUE(contains(design_of(home, {"--preset", pipe}).errors, "is not a file that can be"));
}

TEST(Presets, OneSavedInAHostLoadsByNameOrPath) {
    const Home home;
    const Outcome wanted =
        design_of(home, {"--type", "hp", "--frequency", "123.25", "--order", "5"});
    Settings settings;
    settings.set(Type::highpass).set(ControlId::frequency, 123.25).set(ControlId::order, 5);
    for (const catalogue::PluginSpec& plugin : catalogue::plugins) {
        if (is_crossover(plugin.kind)) {
            continue;
        }
        const std::string label = "Caf\u00E9 \"" + std::string(plugin.name) + "/4\"";
        const fs::path bundle = home.path() / ".lv2" / (std::string(plugin.name) + " \u00E9.lv2");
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

TEST(Presets, ACrossoversSavedInAHostMakesTheClientOne) {
    const Home home;
    save_in_a_host(home.path() / ".lv2/mine.lv2", catalogue::linear_crossover, "Mine",
                   Settings().set(ControlId::bands, 2).set(ControlId::split1, 90));
    const Outcome loaded = design_of(home, {"--preset", "Mine", "--band", "2"});
    EXPECT_EQ(loaded.status, 0);
    EXPECT_EQ(loaded.output + loaded.errors, design_of(home, {"--split=90", "--band=2"}).output);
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
    fs::resize_file(cut, 0);
    EXPECT_TRUE(contains(design_of(home, {"--preset", cut}).errors, "is empty"));

    const fs::path foreign = home.path() / "foreign.ttl";
    std::ofstream(foreign) << "@prefix lv2: <" LV2_CORE_PREFIX "> . <> lv2:appliesTo <urn:other> ;"
                              "lv2:port [ lv2:symbol \"gain\" ; <" LV2_PRESETS__value "> 3.0 ] .";
    EXPECT_TRUE(
        contains(design_of(home, {"--preset", foreign}).errors, "not a preset for Maxflat"));
}

TEST(Presets, TheClientListsWhatAHostOffersThePluginOfItsKind) {
    const Home home;
    for (const auto& [flag, plugin] : {std::pair("--channels=2", &catalogue::keyed),
                                       std::pair("--linear", &catalogue::linear_stereo)}) {
        const Outcome list =
            run_program(maxflat_with({"--list-presets", flag}), home.environment());
        const auto offered = presets_in_a_host(home, *plugin);
        EXPECT_EQ(std::count(list.output.begin(), list.output.end(), '\n'), std::ssize(offered));
        for (const auto& [label, values] : offered) {
            EXPECT_TRUE(contains(list.output, label + '\n'));
        }
    }
}

} // namespace
} // namespace maxflat::test
