// Acts out what particular hosts do, beyond what every host does.
#include "catalogue/plugins.hpp"
#include "lv2/inline_display.hpp"
#include "support/lv2_host.hpp"
#include "support/signals.hpp"

#include <gtest/gtest.h>
#include <lv2/buf-size/buf-size.h>
#include <lv2/parameters/parameters.h>
#include <sys/mman.h>
#include <unistd.h>

#include <future>

namespace maxflat::test {
namespace {

using enum ControlId;

Settings unusual_settings() {
    Settings settings;
    for (const Control& each : catalogue::stereo.controls) {
        settings.set(each.id, value_at(each, 0.637));
    }
    for (const Control& each : crossover_controls - catalogue::stereo.controls) {
        settings.set(each.id, each.scale == Scale::toggle ? 0 : value_at(each, 0.637));
    }
    settings.set(bands, 4).set(volume, 3);
    // These keep the cutoff in the band, and the envelope at work.
    return settings.set(lfo_depth, 0.5).set(envelope_depth, -1).set(envelope_source, 0);
}

Channels stereo_noise() {
    return {noise(9600, 1), noise(9600, 2)};
}

const LV2_Options_Interface& options_of(const Lv2Host& host) {
    return *static_cast<const LV2_Options_Interface*>(
        lilv_instance_get_extension_data(host.instance(), LV2_OPTIONS__interface));
}

template <typename Value>
std::uint32_t set_option(const Lv2Host& host, const char* key, const char* type, Value value) {
    Lv2World& world = Lv2World::built();
    const std::array<LV2_Options_Option, 2> options{
        {{LV2_OPTIONS_INSTANCE, 0, world.map(key), sizeof value, world.map(type), &value}, {}}};
    return options_of(host).set(lilv_instance_get_handle(host.instance()), options.data());
}

std::uint32_t set_rate(const Lv2Host& host, float rate_hz) {
    return set_option(host, LV2_PARAMETERS__sampleRate, LV2_ATOM__Float, rate_hz);
}

float rate_of(const Lv2Host& host) {
    std::array<LV2_Options_Option, 2> options{};
    options[0].key = Lv2World::built().map(LV2_PARAMETERS__sampleRate);
    const auto status =
        options_of(host).get(lilv_instance_get_handle(host.instance()), options.data());
    return status == LV2_OPTIONS_SUCCESS ? *static_cast<const float*>(options[0].value) : NAN;
}

class EveryPlugin : public testing::TestWithParam<const char*> {
protected:
    /// Long enough to outlast the latency of unusual_settings() at any rate that is tried.
    static Samples play(Lv2Host& host, std::size_t block_frames = 256) {
        Channels input{noise(28800, 1), noise(28800, 2)};
        input.resize(host.channels());
        return host.process(input, block_frames).at(host.channels() - 1);
    }

    static Samples fresh(double rate_hz, const HostOptions& options = {}) {
        return play(Lv2Host(GetParam(), rate_hz, options).set(unusual_settings()));
    }

    static ControlSet offered() { return catalogue::find_plugin(GetParam())->controls; }
};

TEST_P(EveryPlugin, SoundsTheSameWithNoFeatureAtAll) {
    EXPECT_GT(rms(fresh(48000)), 0.01);
    EXPECT_EQ(fresh(48000, {.features = false}), fresh(48000));
}

TEST_P(EveryPlugin, SoundsTheSameIfNeverActivatedAsInOlderFfmpeg) {
    EXPECT_EQ(fresh(48000, {.activate = false}), fresh(48000));
}

TEST_P(EveryPlugin, RefusesToInstantiateAtARateOutOfRange) {
    EXPECT_THROW(fresh(7999), std::runtime_error);
    EXPECT_THROW(fresh(768001), std::runtime_error);
    EXPECT_THROW(fresh(NAN), std::runtime_error);
}

TEST_P(EveryPlugin, ASecondInstanceOnAnotherThreadSharesNothingAsInArdoursAnalysis) {
    const Samples expected = fresh(48000);
    Lv2Host playing(GetParam());
    Lv2Host analysed(GetParam());
    analysed.set(Settings().set(Family::elliptic).set(order, 32));
    auto analysis = std::async(std::launch::async, [&] { play(analysed, 1); });
    EXPECT_LT(error_db(play(playing.set(unusual_settings()), 1), expected), -120);
    analysis.get();
}

TEST_P(EveryPlugin, ANewRateThroughTheOptionsInterfaceEqualsANewInstanceAsInCarla) {
    Lv2Host host(GetParam(), 44100);
    play(host.set(unusual_settings()));
    ASSERT_EQ(set_rate(host, 96000), LV2_OPTIONS_SUCCESS);
    EXPECT_EQ(rate_of(host), 96000);
    EXPECT_EQ(play(host), fresh(96000));
    ASSERT_EQ(set_option(host, LV2_PARAMETERS__sampleRate, LV2_ATOM__Double, 8000.0), 0U);
    EXPECT_EQ(play(host), fresh(8000));
}

TEST_P(EveryPlugin, AToggleIsOnAtAnyValueAboveZero) {
    for (const Control& each : offered() & ControlSet::where(&Control::scale, Scale::toggle)) {
        const auto at = [&](float value) {
            Lv2Host host(GetParam());
            return play(host.set(unusual_settings())
                            .set(each.symbol, value)
                            .send_midi(999, {0x90, 60, 99}));
        };
        const Samples on = at(1);
        const Samples off = at(0);
        EXPECT_NE(on, off) << each.symbol;
        EXPECT_EQ(at(0.3F), on) << each.symbol;
        EXPECT_EQ(at(1e-20F), on) << each.symbol;
        EXPECT_EQ(at(-0.7F), off) << each.symbol;
    }
}

TEST_P(EveryPlugin, AChangeOfAnyOneControlIsNoticed) {
    int redraws = 0;
    lv2::idisp::QueueDraw queue{&redraws, [](void* count) { ++*static_cast<int*>(count); }};
    const LV2_Feature feature{lv2::idisp::queue_draw_uri, &queue};
    Lv2Host host(GetParam(), 48000, {.extra_features = {&feature}});
    const Channels block(host.channels(), Samples(3));
    host.process(block, 1);
    for (const Control& each : offered()) {
        redraws = 0;
        host.set(each.symbol, each.default_value + 1).process(block, 1);
        EXPECT_EQ(redraws, 1) << each.symbol;
    }
}

TEST_P(EveryPlugin, AControlThatIsDisconnectedGoesBackToItsDefault) {
    Lv2Host host(GetParam());
    play(host.set(unusual_settings()));
    for (const Control& each : offered()) {
        lilv_instance_connect_port(host.instance(), host.index(each.symbol), nullptr);
    }
    host.deactivate();
    host.activate();
    Lv2Host untouched(GetParam());
    EXPECT_LT(error_db(play(host), play(untouched)), -120);
}

/// LV2 lets a host free the ports' buffers once it has deactivated the plugin.
TEST_P(EveryPlugin, ALaterActivationTouchesNoPortsBuffer) {
    Lv2Host host(GetParam());
    play(host);
    host.deactivate();
    void* const gone = mmap(nullptr, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    const auto ports = lilv_plugin_get_num_ports(Lv2World::built().plugin(GetParam()));
    for (std::uint32_t port = 0; port < ports; ++port) {
        lilv_instance_connect_port(host.instance(), port, gone);
    }
    EXPECT_EXIT((host.activate(), _exit(0)), testing::ExitedWithCode(0), "");
    munmap(gone, 1);
}

class LinearPlugin : public EveryPlugin {};

TEST_P(LinearPlugin, ReportsItsLatencyOnTheFirstActivationAndInEveryRun) {
    Lv2Host host(GetParam(), 44100, {.features = false, .activate = false});
    host.set("resolution", 2).activate();
    EXPECT_EQ(host.latency(), 1103U) << "25 ms, with the half rounded up";
    for (const float state : {1.0F, 0.0F, 0.0F}) {
        host.set("enabled", state).set("latency", -1).run(0);
        EXPECT_EQ(host.control("latency"), 1103);
        play(host.set("latency", -1));
        EXPECT_EQ(host.control("latency"), 1103);
    }
    host.set("resolution", 7).run(0);
    EXPECT_EQ(host.latency(), 35280U);
}

TEST_P(LinearPlugin, ReportsTheLatencyOfANewRateUpToItsPortsMaximum) {
    Lv2Host host(GetParam());
    ASSERT_EQ(set_rate(host, 768000), LV2_OPTIONS_SUCCESS);
    host.run(0);
    EXPECT_EQ(host.latency(), 76800U);
    host.set("resolution", 99).run(0);
    const LilvPlugin* plugin = Lv2World::built().plugin(GetParam());
    std::vector<float> maxima(lilv_plugin_get_num_ports(plugin));
    lilv_plugin_get_port_ranges_float(plugin, nullptr, maxima.data(), nullptr);
    EXPECT_EQ(host.control("latency"), maxima.at(host.index("latency")));
}

TEST_P(LinearPlugin, NeedsNoLatencyPortAndFindsOneThatIsConnectedLate) {
    Lv2Host host(GetParam(), 48000, {.activate = false});
    lilv_instance_connect_port(host.instance(), host.index("latency"), nullptr);
    host.set(unusual_settings()).activate();
    EXPECT_EQ(play(host), fresh(48000));
    float latency = 0;
    lilv_instance_connect_port(host.instance(), host.index("latency"), &latency);
    host.run(0);
    EXPECT_EQ(latency, 4800);
}

TEST(CrossoverPorts, AnyOutputMayBeLeftOutOrShareABufferWithAnotherUnusedOne) {
    for (const char* uri : {catalogue::crossover.uri, catalogue::linear_crossover.uri}) {
        const Channels input = stereo_noise();
        const Channels all = Lv2Host(uri).set("bands", 4).process(input, input[0].size());
        for (std::size_t used = 0; used < all.size(); ++used) {
            Channels output(2, Samples(input[0].size()));
            for (float* unused : {output[1].data(), static_cast<float*>(nullptr)}) {
                std::vector<float*> outputs(all.size(), unused);
                outputs[used] = output[0].data();
                Lv2Host host(uri);
                host.connect_audio(std::array{input[0].data(), input[1].data()}, outputs);
                std::ranges::fill(output[0], 0.0F);
                host.set("bands", 4).run(input[0].size());
                EXPECT_TRUE(output[0] == all[used]) << uri << ", output " << used;
            }
        }
    }
}

TEST(Carla, OtherOptionsABadRateAndTheSameRateLeaveTheSoundUnbroken) {
    Lv2Host host(catalogue::stereo.uri);
    Lv2Host left_alone(catalogue::stereo.uri);
    host.process(stereo_noise());
    left_alone.process(stereo_noise());
    EXPECT_EQ(set_option(host, LV2_BUF_SIZE__maxBlockLength, LV2_ATOM__Int, 16384),
              LV2_OPTIONS_ERR_BAD_KEY);
    EXPECT_EQ(set_rate(host, 0), LV2_OPTIONS_ERR_BAD_VALUE);
    EXPECT_EQ(set_rate(host, NAN), LV2_OPTIONS_ERR_BAD_VALUE);
    EXPECT_EQ(set_rate(host, 48000), LV2_OPTIONS_SUCCESS);
    EXPECT_EQ(rate_of(host), 48000);
    EXPECT_EQ(host.process(stereo_noise()), left_alone.process(stereo_noise()));
}

TEST(Carla, EnabledWorksAsAPlainToggleWithoutDeactivation) {
    Lv2Host host(catalogue::stereo.uri);
    EXPECT_NE(host.process(stereo_noise()), stereo_noise());
    host.set("enabled", 0).process(stereo_noise());
    EXPECT_EQ(host.process(stereo_noise()), stereo_noise());
}

/// As a host writes the instance into a project.
std::string saved(const char* uri, Lv2Host& host) {
    Lv2World& world = Lv2World::built();
    const auto get = [](const char* symbol, void* from, std::uint32_t* size, std::uint32_t* type) {
        *size = sizeof(float);
        *type = Lv2World::built().map(LV2_ATOM__Float);
        return static_cast<const void*>(&static_cast<Lv2Host*>(from)->control(symbol));
    };
    LilvState* state =
        lilv_state_new_from_instance(world.plugin(uri), host.instance(), world.urid_map(), nullptr,
                                     nullptr, nullptr, nullptr, get, &host, 0, nullptr);
    char* turtle = lilv_state_to_string(world.get(), world.urid_map(), world.urid_unmap(), state,
                                        "urn:project", nullptr);
    std::string text = turtle;
    lilv_free(turtle);
    lilv_state_free(state);
    return text;
}

void restore(Lv2Host& host, const std::string& turtle) {
    Lv2World& world = Lv2World::built();
    const auto set = [](const char* symbol, void* to, const void* value, std::uint32_t /*size*/,
                        std::uint32_t /*type*/) {
        static_cast<Lv2Host*>(to)->set(symbol, *static_cast<const float*>(value));
    };
    LilvState* state = lilv_state_new_from_string(world.get(), world.urid_map(), turtle.c_str());
    lilv_state_restore(state, host.instance(), set, &host, 0, nullptr);
    lilv_state_free(state);
}

TEST_P(EveryPlugin, AReopenedProjectKeepsEverySetting) {
    Lv2Host before(GetParam());
    Lv2Host after(GetParam());
    restore(after, saved(GetParam(), before.set(unusual_settings())));
    for (const Control& each : offered()) {
        EXPECT_FLOAT_EQ(after.control(each.symbol), before.control(each.symbol)) << each.symbol;
    }
    EXPECT_LT(error_db(play(after), play(before)), -120);
}

std::vector<const char*> every_uri() {
    std::vector<const char*> uris(catalogue::plugins.size());
    std::ranges::transform(catalogue::plugins, uris.begin(), &catalogue::PluginSpec::uri);
    return uris;
}

INSTANTIATE_TEST_SUITE_P(Wrapper, EveryPlugin, testing::ValuesIn(every_uri()));
INSTANTIATE_TEST_SUITE_P(Wrapper, LinearPlugin,
                         testing::Values(catalogue::linear_mono.uri, catalogue::linear_stereo.uri,
                                         catalogue::linear_crossover.uri));

} // namespace
} // namespace maxflat::test
