// The editor embedded in jalv.gtk3.
#include "editor/live.hpp"
#include "support/lv2_world.hpp"

#include <fstream>

namespace maxflat::test {
namespace {

class Jalv : public Live {
protected:
    explicit Jalv(const std::string& uri = "urn:maxflat:stereo",
                  const std::string& output = "out_l") {
        add_preset();
        Environment environment = server.environment();
        environment.insert(environment.end(),
                           {"HOME=" + home.path().string(), "NO_AT_BRIDGE=1", "GDK_BACKEND=x11",
                            "LV2_PATH=" + built_lv2_path() + ':' + home.path().string()});
        const std::string name = LiveClient::name();
        jalv.emplace(CommandLine{needed("jalv.gtk3"), "--jack-name", name, uri}, environment);
        window = desktop.find_editor();
        probe.connect(probe.source(0), name + ":in_l");
        probe.connect(name + ':' + output, probe.sink(0));
    }

    /// The menu lists presets in no order, but banks last, and this is the only bank.
    void add_preset() const {
        std::filesystem::create_directory(home.path() / "preset.lv2");
        std::ofstream(home.path() / "preset.lv2/manifest.ttl") << R"(
            @prefix lv2: <http://lv2plug.in/ns/lv2core#> .
            @prefix pset: <http://lv2plug.in/ns/ext/presets#> .
            @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
            <urn:example:preset> a pset:Preset ; lv2:appliesTo <urn:maxflat:stereo> ;
                rdfs:label "4 kHz" ; pset:bank <urn:example:bank> ;
                lv2:port [ lv2:symbol "frequency" ; pset:value 4000.0 ] .
            <urn:example:bank> a pset:Bank ; rdfs:label "Test" .)";
    }

    std::optional<ChildProcess> jalv;
};

TEST_F(Jalv, ShowsTheAudioAndADragChangesTheSound) {
    expect_a_tone_in_the_analyser();
    expect_a_drag_to_change_the_sound();
}

TEST_F(Jalv, APresetFromTheHostsMenuMovesTheCurve) {
    ASSERT_TRUE(shows_handle_at(1000));
    // With no window manager the keys follow the pointer. The editor must pass them on to jalv.
    Desktop::point_at(window, {});
    Desktop::xdotool({"key", "--delay", "200", "alt+p", "End", "Right", "Return"});
    EXPECT_TRUE(shows_handle_at(4000));
    EXPECT_NEAR(probe.gain_db(4000), -3.01, 0.01);
}

class JalvWithTheCrossover : public Jalv {
protected:
    JalvWithTheCrossover() : Jalv("urn:maxflat:crossover", "band1_l") {}
};

TEST_F(JalvWithTheCrossover, MetersTheBandsAndADragMovesASplit) {
    expect_a_crossover_to_meter_and_to_follow_a_drag();
}

} // namespace
} // namespace maxflat::test
