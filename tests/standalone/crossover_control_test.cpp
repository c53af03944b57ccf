// A crossover's controls by command, OSC and MIDI, without a server.
#include "packets.hpp"
#include "presets_in_memory.hpp"
#include "standalone/console/commands.hpp"
#include "standalone/console/lines.hpp"
#include "standalone/control/advice.hpp"
#include "standalone/midi/decoder.hpp"
#include "standalone/osc/methods.hpp"

#include <gtest/gtest.h>

namespace maxflat::test {
namespace {

using enum ControlId;

class CrossoverControls : public testing::Test {
public:
    std::string run(std::string_view line) { return run_command(line, settings, presets).text; }
    OscReplies send(const std::string& packet) { return dispatch_osc(packet, settings, presets); }

    /// Those that can be changed.
    [[nodiscard]] ControlSet offered() const { return setup.controls() - ControlSet{bands}; }

    /// The end of its range that is not its default.
    static float far_end(const Control& each) {
        return each.default_value == each.maximum ? each.minimum : each.maximum;
    }

    ClientSetup setup{2, FilterKind::linear_crossover, false, 4};
    SharedSettings settings{setup.initial_settings(), setup};
    PresetsInMemory presets;
};

TEST_F(CrossoverControls, EachIsAnAddressAndAControllerAndShowRestoresThemAll) {
    ASSERT_EQ(offered().size(), 31U);
    Settings wanted = settings.load();
    for (const Control& each : offered()) {
        const std::string symbol(each.symbol);
        wanted.set(each.id, far_end(each));
        send(osc("/maxflat/" + symbol, far_end(each)));
        EXPECT_EQ(settings.load(), wanted) << symbol;

        MidiMap map(setup);
        map.assign(MidiMap::Source::cc, "20=" + symbol, setup);
        const auto moved =
            MidiDecoder(map).decode(std::array<std::uint8_t, 3>{0xB0, 20, 127}, wanted, 0).move;
        EXPECT_TRUE(moved && moved->id == each.id && moved->value == each.maximum) << symbol;
    }
    const std::vector<Line> lines = LineSplitter().feed(run("show"));
    settings.store(setup.initial_settings());
    for (const Line& line : lines) {
        run(line.text);
    }
    EXPECT_EQ(settings.load(), wanted);
}

TEST_F(CrossoverControls, NoControllerIsMappedByDefault) {
    EXPECT_TRUE(MidiMap(setup).assignments().empty());
}

TEST_F(CrossoverControls, SlopeSetsEverySplit) {
    EXPECT_EQ(run("slope 48"),
              "order1 8  # 48 dB/oct\norder2 8  # 48 dB/oct\norder3 8  # 48 dB/oct\n");
    EXPECT_EQ(run("slope2 12"), "order2 2  # 12 dB/oct\n");
    send(osc("/maxflat/slope", 36));
    EXPECT_EQ(settings.load(),
              setup.initial_settings().set(order1, 6).set(order2, 6).set(order3, 6));
}

TEST_F(CrossoverControls, NothingChangesTheBandsOrAFiltersControl) {
    EXPECT_EQ(run("bands"), "bands 4\n");
    for (const char* line : {"bands 3", "frequency 80", "frequency", "tempo 90", "preset Rumble"}) {
        EXPECT_THROW(run(line), std::runtime_error) << line;
    }
    for (const std::string& packet :
         {osc("/maxflat/bands", 2), osc("/maxflat/fader/bands", 0.0F), osc("/maxflat/type", 0),
          osc("/maxflat/fader/mix", 1.0F), osc("/maxflat/preset", "Rumble")}) {
        EXPECT_THROW(send(packet), std::runtime_error) << packet;
    }
    EXPECT_EQ(settings.load(), setup.initial_settings());
}

TEST_F(CrossoverControls, APatternMatchesOnlyWhatTheClientHas) {
    setup.bands = 2;
    SharedSettings two_way(setup.initial_settings(), setup);
    EXPECT_TRUE(dispatch_osc(osc("/maxflat/level*", -6), two_way, presets).remarks.empty());
    EXPECT_EQ(two_way.load(), setup.initial_settings().set(level1, -6).set(level2, -6));
    SharedSettings filter({}, {});
    EXPECT_TRUE(dispatch_osc(osc("/maxflat/level*", -6), filter, presets).remarks.empty());
    EXPECT_EQ(filter.load(), Settings().set(level, -6));
}

TEST_F(CrossoverControls, AdviceComesOnceAndOnlyWhenTheControlsRest) {
    LiveAdvice advice(setup);
    Settings now = settings.load().set(resolution, 0);
    EXPECT_TRUE(advice.update(now, 48000).empty());
    EXPECT_EQ(advice.update(now, 48000).size(), 1U);
    now.set(level1, -3);
    for (int call = 0; call < 3; ++call) {
        EXPECT_TRUE(advice.update(now, 48000).empty());
    }
}

} // namespace
} // namespace maxflat::test
