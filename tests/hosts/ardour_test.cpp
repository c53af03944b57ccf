// Headless Ardour saves a project; a second program reloads it and exports the master bus.
#include "rendering.hpp"

namespace maxflat::test {
namespace {

constexpr const char* script = MAXFLAT_SOURCE_DIR "/tests/hosts/ardour_project.lua";

/// About one export in twelve aborts or hangs inside Ardour 7.3, with or without a plugin.
template <typename Action>
void persistently(Action run_ardour) {
    for (int attempt = 1; attempt < 5; ++attempt) {
        try {
            return run_ardour();
        } catch (const std::runtime_error& error) {
            std::cout << "Trying again: " << error.what() << '\n';
        }
    }
    run_ardour();
}

class Ardour : public HostTest {
public:
    /// Ardour's scripts know controls by their names.
    void save_project(std::size_t channels, const Settings& settings,
                      CommandLine automation = {}) const {
        CommandLine command{"ardour7-lua", script, file("project"), std::to_string(channels),
                            plugin_uri(channels)};
        for (const std::string& each : assignments(settings)) {
            const std::size_t equals = each.find('=');
            command.push_back(std::string(find_control(each.substr(0, equals))->name) +
                              each.substr(equals));
        }
        std::ranges::move(automation, std::back_inserter(command));
        persistently([&] {
            remove_all(file("project"));
            run(command);
        });
    }

    [[nodiscard]] Channels exported(const std::string& snapshot) const {
        const Path sound = file(snapshot + ".wav");
        persistently([&] {
            run({"ardour7-export", "-b", "float", "-o", sound, file("project"), snapshot});
        });
        return read_sound(sound);
    }

    /// Far more rarely an export comes out wrong, and right the next time. A fault of the plugin's
    /// would show in every one.
    [[nodiscard]] testing::AssertionResult renders(const std::vector<Move>& moves) const {
        auto verdict = testing::AssertionFailure();
        for (int attempt = 0; attempt < 3 && !verdict; ++attempt) {
            verdict = sounds_like(exported("wet"), core_output(moves, exported("dry")));
            std::cout << verdict.message() << '\n';
        }
        return verdict;
    }
};

TEST_F(Ardour, RendersAReloadedMonoTrack) {
    save_project(1, shelf_settings());
    EXPECT_TRUE(renders({{0, shelf_settings()}}));
}

TEST_F(Ardour, RendersAReloadedStereoTrack) {
    const Settings settings = shelf_settings().set(Placement::side);
    save_project(2, settings);
    EXPECT_TRUE(renders({{0, settings}}));
}

/// Ardour keeps the points in ticks of 12.5 frames, so these are whole ticks, off any block
/// boundary.
TEST_F(Ardour, AutomatesTheCutoffToTheSample) {
    const auto resonant = Settings().set(ControlId::resonance, 12);
    CommandLine automation;
    std::vector<Move> moves;
    for (const auto& [frame, hz] : {std::pair<std::size_t, int>{0, 300},
                                    {10025, 4000},
                                    {10600, 90},
                                    {24025, 12000},
                                    {36500, 700}}) {
        automation.push_back("Frequency@" + std::to_string(frame) + '=' + std::to_string(hz));
        moves.push_back({frame, Settings(resonant).set(ControlId::frequency, hz)});
    }
    save_project(2, resonant, automation);
    EXPECT_TRUE(renders(moves));
}

} // namespace
} // namespace maxflat::test
