// The built bundle in the real Carla, live on JACK. MAXFLAT_CARLA names its prefix, or its built
// source folder, if it is not installed under /usr or /usr/local.
#include "catalogue/plugins.hpp"
#include "support/jack_probe.hpp"
#include "support/lv2_host.hpp"
#include "sweeps.hpp"

namespace maxflat::test {
namespace {

using enum ControlId;
using catalogue::PluginSpec;
using Names = std::vector<std::string>;

/// The first of these files that Carla has; empty if there is none.
Path find_in_carla(std::initializer_list<const char*> files) {
    const char* const named = std::getenv("MAXFLAT_CARLA");
    for (const Path prefix : named != nullptr ? Names{named} : Names{"/usr/local", "/usr"}) {
        for (const char* file : files) {
            if (exists(prefix / file)) {
                return prefix / file;
            }
        }
    }
    return {};
}

/// The JACK ports by which the probe reaches the plugin.
struct Ports {
    Names inputs;
    Names outputs;
    std::string midi;
};

/// Carla's default: each plugin is a JACK client.
Ports own_ports(const PluginSpec& plugin) {
    if (plugin.channels == 1) {
        return {{"plugin:In"}, {"plugin:Out"}, "plugin:events-in"};
    }
    Ports ports{{"plugin:In left", "plugin:In right"}, {}, "plugin:events-in"};
    for (std::size_t bus = 0; bus < plugin.layout().output_buses; ++bus) {
        const std::string name = bus == 0 ? "plugin:Out" : "plugin:Band " + std::to_string(bus);
        ports.outputs.insert(ports.outputs.end(), {name + " left", name + " right"});
    }
    return ports;
}

const Ports engine_ports{{"Carla:audio-in1", "Carla:audio-in2"},
                         {"Carla:audio-out1", "Carla:audio-out2"},
                         "Carla:events-in"};

class Carla : public HostTest {
public:
    void SetUp() override {
        library_ =
            find_in_carla({"lib/carla/libcarla_standalone2.so",
                           "lib64/carla/libcarla_standalone2.so", "bin/libcarla_standalone2.so"});
        module_ =
            find_in_carla({"share/carla/carla_backend.py", "source/frontend/carla_backend.py"});
        if (library_.empty() || module_.empty()) {
            ASSERT_EQ(std::getenv("MAXFLAT_CARLA"), nullptr) << "MAXFLAT_CARLA holds no Carla";
            GTEST_SKIP() << "carla is not installed";
        }
        server_.emplace();
    }

    void TearDown() override { stop(); }

    /// `options` are those of carla.py.
    JackProbe& start(const std::string& mode, const PluginSpec& plugin, const Settings& settings,
                     const Ports& ports, const CommandLine& options = {}) {
        stop();
        const Path driver = MAXFLAT_SOURCE_DIR "/tests/hosts/carla.py";
        CommandLine command{"python3", "-B", driver, library_, module_, mode, plugin.uri};
        for (const Control& each : plugin.controls) {
            command.push_back("--set=" + std::string(each.symbol) + '=' +
                              std::to_string(settings[each.id]));
        }
        command.insert(command.end(), options.begin(), options.end());
        Environment variables = environment();
        std::ranges::copy(server_->environment(), std::back_inserter(variables));
        carla_.emplace(command, variables);
        if (!carla_->says("ready")) {
            throw std::runtime_error("Carla did not start");
        }
        probe_.emplace(server_->name(), std::max(ports.inputs.size(), ports.outputs.size()));
        for (std::size_t i = 0; i < ports.inputs.size(); ++i) {
            probe_->connect(probe_->source(i), ports.inputs[i]);
        }
        for (std::size_t i = 0; i < ports.outputs.size(); ++i) {
            probe_->connect(ports.outputs[i], probe_->sink(i));
        }
        probe_->connect(probe_->midi_source(), ports.midi);
        return *probe_;
    }

private:
    void stop() {
        probe_.reset();
        if (carla_) {
            carla_->close_input();
            EXPECT_EQ(carla_->wait(), 0);
            EXPECT_EQ(carla_->errors().substr(0, 2000), "");
            carla_.reset();
        }
    }

    Path library_;
    Path module_;
    std::optional<JackServer> server_;
    std::optional<ChildProcess> carla_;
    std::optional<JackProbe> probe_;
};

Channels through_lilv(const PluginSpec& plugin, const Settings& settings, const Channels& sound) {
    return Lv2Host(plugin.uri).set(settings).process(sound);
}

/// Each band has a level of its own, so that their sum is not the input, even in linear phase.
/// Each also gets a quarter of the noise: linear phase rounds in proportion to the whole input, and
/// differently in every take, which would show against a nearly empty band.
Settings unusual_settings() {
    Settings settings = shelf_settings().set(bands, 4);
    settings.set(split1, 6000).set(split2, 12000).set(split3, 18000);
    return settings.set(level1, 3).set(level3, -4).set(level4, -9);
}

TEST_F(Carla, EveryPluginSoundsAsItDoesThroughLilv) {
    for (const PluginSpec& plugin : catalogue::plugins) {
        const Channels expected = through_lilv(plugin, unusual_settings(), noises(plugin.channels));
        JackProbe& probe = start("clients", plugin, unusual_settings(), own_ports(plugin));
        EXPECT_TRUE(sounds_like(probe.play(noises(expected.size())), expected)) << plugin.uri;
    }
}

TEST_F(Carla, TheRackPlaysACrossoversSumAndThePatchbayItsBands) {
    for (const PluginSpec& plugin : {catalogue::crossover, catalogue::linear_crossover}) {
        const Channels all = through_lilv(plugin, unusual_settings(), noises(2));
        const auto played = [&](const char* mode, const CommandLine& options) {
            return start(mode, plugin, unusual_settings(), engine_ports, options).play(noises(2));
        };
        EXPECT_TRUE(sounds_like(played("rack", {}), {all[0], all[1]})) << plugin.uri;
        // The patchbay has two outputs: the left of one band, and the right of the next.
        for (const std::size_t band : {1, 3}) {
            const CommandLine patch{
                "--connect=Audio Input:Left=plugin:In left",
                "--connect=Audio Input:Right=plugin:In right",
                "--connect=plugin:Band " + std::to_string(band) + " left=Audio Output:Left",
                "--connect=plugin:Band " + std::to_string(band + 1) + " right=Audio Output:Right"};
            EXPECT_TRUE(sounds_like(played("patchbay", patch), {all[2 * band], all[2 * band + 3]}))
                << plugin.uri << ", band " << band;
        }
    }
}

/// In the patchbay, the plugin between the engine's ports, with its side-chain on the right one.
const CommandLine keyed_patch{"--connect=Audio Input:Left=plugin:In left",
                              "--connect=plugin:Out left=Audio Output:Left",
                              "--connect=Audio Input:Right=plugin:Side-chain left",
                              "--connect=Midi Input:Capture 1=plugin:events-in"};

/// One of Carla's modes.
class CarlaWithKeyed : public Carla, public testing::WithParamInterface<std::string> {
public:
    /// The probe's first channel goes through the filter, and its second to the side-chain. In the
    /// rack, which has none, that is the right channel.
    JackProbe& start_keyed(const Settings& settings, CommandLine options = {}) {
        Ports ports = engine_ports;
        if (GetParam() == "clients") {
            ports = own_ports(catalogue::keyed);
            ports.inputs[1] = "plugin:Side-chain left";
        } else if (GetParam() == "patchbay") {
            options.insert(options.end(), keyed_patch.begin(), keyed_patch.end());
        }
        return start(GetParam(), catalogue::keyed, settings, ports, options);
    }
};

constexpr std::size_t second = host_rate_hz;

Sweep resting_at(double octaves) {
    return [=](double /*seconds*/) { return octaves; };
}

TEST_P(CarlaWithKeyed, FollowsNotesAndBend) {
    JackProbe& probe = start_keyed(readable_lowpass().set(key_tracking, 100));
    const Samples sound =
        probe.play({reading_tone(second), Samples(second)}, {{100, {0x90, 72, 100}},
                                                             {second / 4, {0xE0, 0, 0}},
                                                             {second / 2, {0xE0, 0, 0x40}},
                                                             {second / 2 + 7, {0x90, 55, 100}},
                                                             {3 * second / 4, {0x80, 55, 0}}})[0];
    EXPECT_TRUE(sweeps(sound, 0.15, 0.24, resting_at(1))) << "C5";
    EXPECT_TRUE(sweeps(sound, 0.40, 0.49, resting_at(10.0 / 12))) << "bent down";
    EXPECT_TRUE(sweeps(sound, 0.65, 0.74, resting_at(-5.0 / 12))) << "G3";
    EXPECT_TRUE(sweeps(sound, 0.90, 0.99, resting_at(1))) << "back to C5";
}

TEST_P(CarlaWithKeyed, FollowsTheTempo) {
    constexpr int quarter_notes = 11;
    JackProbe& probe = start_keyed(
        readable_lowpass().set(lfo_depth, 1).set(lfo_sync, quarter_notes), {"--tempo=90"});
    const Samples sound = probe.play({reading_tone(second), Samples(second)})[0];
    const double start_s = static_cast<double>(probe.played_from()) / host_rate_hz;
    EXPECT_TRUE(sweeps(sound, 0.3, 0.99, [&](double seconds) {
        return std::sin(2 * std::numbers::pi * (start_s + seconds) * 90 / 60);
    }));
}

TEST_P(CarlaWithKeyed, FollowsTheSideChainExceptInTheRack) {
    JackProbe& probe = start_keyed(readable_lowpass()
                                       .set(EnvelopeSource::sidechain)
                                       .set(envelope_depth, 2)
                                       .set(envelope_release, 20));
    Samples key = reading_tone(second / 2);
    key.resize(second);
    const Samples sound = probe.play({reading_tone(second), key})[0];
    EXPECT_TRUE(sweeps(sound, 0.2, 0.49, resting_at(GetParam() == "rack" ? 0 : 2)));
    EXPECT_TRUE(sweeps(sound, 0.8, 0.99, resting_at(0)));
}

INSTANTIATE_TEST_SUITE_P(Modes, CarlaWithKeyed, testing::Values("clients", "rack", "patchbay"),
                         [](const auto& each) { return each.param; });

/// Carla gives the notes of a plugin's own keyboard only to a plugin with one atom input.
TEST_F(Carla, TheKeyboardOfAMidiThroughPlaysKeyed) {
    JackProbe& probe = start("rack", catalogue::keyed, readable_lowpass().set(key_tracking, 100),
                             engine_ports, {"--key=72"});
    EXPECT_TRUE(
        sweeps(probe.play(Channels(2, reading_tone(second / 2)))[0], 0.2, 0.49, resting_at(1)));
}

} // namespace
} // namespace maxflat::test
