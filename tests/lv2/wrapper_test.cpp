// Acts out what particular hosts do, beyond what every host does.
#include "catalogue/plugins.hpp"
#include "support/lv2_host.hpp"
#include "support/signals.hpp"

#include <gtest/gtest.h>
#include <lv2/buf-size/buf-size.h>
#include <lv2/parameters/parameters.h>

#include <future>

namespace maxflat::test {
namespace {

using enum ControlId;

Settings unusual_settings() {
    Settings settings;
    for (const Control& each : catalogue::stereo.controls) {
        settings.set(each.id, value_at(each, 0.637));
    }
    return settings;
}

Channels stereo_noise() {
    return {noise(9600, 1), noise(9600, 2)};
}

Channels fresh(double rate_hz, const HostOptions& options = {}) {
    return Lv2Host(catalogue::stereo.uri, rate_hz, options)
        .set(unusual_settings())
        .process(stereo_noise());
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

TEST(Wrapper, SoundsTheSameWithNoFeatureAtAll) {
    EXPECT_EQ(fresh(48000, {.features = false}), fresh(48000));
}

TEST(Wrapper, SoundsTheSameIfNeverActivatedAsInOlderFfmpeg) {
    EXPECT_EQ(fresh(48000, {.activate = false}), fresh(48000));
}

TEST(Wrapper, RefusesToInstantiateAtARateOutOfRange) {
    EXPECT_THROW(fresh(7999), std::runtime_error);
    EXPECT_THROW(fresh(768001), std::runtime_error);
    EXPECT_THROW(fresh(NAN), std::runtime_error);
}

TEST(Wrapper, ASecondInstanceOnAnotherThreadSharesNothingAsInArdoursAnalysis) {
    const Channels expected = fresh(48000);
    Lv2Host playing(catalogue::stereo.uri);
    Lv2Host analysed(catalogue::stereo.uri);
    analysed.set(Settings().set(Family::elliptic).set(order, 32));
    auto analysis = std::async(std::launch::async, [&] { analysed.process(stereo_noise(), 1); });
    EXPECT_LT(error_db(playing.set(unusual_settings()).process(stereo_noise(), 1)[0], expected[0]),
              -120);
    analysis.get();
}

TEST(Carla, ANewRateThroughTheOptionsInterfaceEqualsANewInstance) {
    Lv2Host host(catalogue::stereo.uri, 44100);
    host.set(unusual_settings()).process(stereo_noise());
    ASSERT_EQ(set_rate(host, 96000), LV2_OPTIONS_SUCCESS);
    EXPECT_EQ(rate_of(host), 96000);
    EXPECT_EQ(host.process(stereo_noise()), fresh(96000));
    ASSERT_EQ(set_option(host, LV2_PARAMETERS__sampleRate, LV2_ATOM__Double, 8000.0), 0U);
    EXPECT_EQ(host.process(stereo_noise()), fresh(8000));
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
std::string saved(Lv2Host& host) {
    Lv2World& world = Lv2World::built();
    const auto get = [](const char* symbol, void* from, std::uint32_t* size, std::uint32_t* type) {
        *size = sizeof(float);
        *type = Lv2World::built().map(LV2_ATOM__Float);
        return static_cast<const void*>(&static_cast<Lv2Host*>(from)->control(symbol));
    };
    LilvState* state = lilv_state_new_from_instance(
        world.plugin(catalogue::stereo.uri), host.instance(), world.urid_map(), nullptr, nullptr,
        nullptr, nullptr, get, &host, 0, nullptr);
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

TEST(Faults, AReopenedProjectKeepsEverySetting) {
    Lv2Host before(catalogue::stereo.uri);
    Lv2Host after(catalogue::stereo.uri);
    restore(after, saved(before.set(unusual_settings())));
    for (const Control& each : catalogue::stereo.controls) {
        EXPECT_FLOAT_EQ(after.control(each.symbol), before.control(each.symbol)) << each.symbol;
    }
    EXPECT_LT(error_db(after.process(stereo_noise())[1], before.process(stereo_noise())[1]), -120);
}

} // namespace
} // namespace maxflat::test
