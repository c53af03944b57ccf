// The editor in Ardour's own window, on its dummy sound card.
#include "editor/desktop.hpp"
#include "editor/pixels.hpp"
#include "editor/rig.hpp"
#include "support/lv2_world.hpp"
#include "support/needs.hpp"
#include "support/scratch_folder.hpp"

#include <fstream>

namespace maxflat::test {
namespace {

constexpr const char* script_path = MAXFLAT_SOURCE_DIR "/tests/editor/automated_frequency.lua";

/// With these, Ardour starts without asking anything.
constexpr std::string_view preferences = R"xml(<Ardour>
  <Config>
    <Option name="hide-dummy-backend" value="0"/> <Option name="try-autostart-engine" value="1"/>
    <Option name="discover-plugins-on-start" value="0"/>
  </Config>
  <Extra><AudioMIDISetup><EngineStates>
    <State backend="None (Dummy)" driver="Normal Speed" device="Silence" input-device=""
      output-device="" sample-rate="48000" buffer-size="1024" n-periods="0" input-latency="0"
      output-latency="0" input-channels="0" output-channels="0" lm-input="" lm-output="" active="1"
      use-buffered-io="0" midi-option="No MIDI I/O" lru="1"><MIDIDevices/></State>
  </EngineStates></AudioMIDISetup></Extra>
</Ardour>
)xml";

class InArdour : public testing::Test {
protected:
    /// Now and then Ardour 7.3 aborts or hangs by itself.
    InArdour() {
        const std::string version = is_installed("ardour8-lua") ? "8" : "7";
        for (int attempt = 1; window == XCB_NONE; ++attempt) {
            try {
                start(version, home.path() / ("project" + std::to_string(attempt)));
            } catch (const std::runtime_error&) {
                if (attempt == 3 || IsSkipped()) {
                    throw;
                }
            }
        }
    }

    void start(const std::string& version, const std::filesystem::path& project) {
        const Environment environment{"HOME=" + home.path().string(), "XDG_CONFIG_HOME",
                                      "XDG_CACHE_HOME", "LV2_PATH=" + built_lv2_path()};
        ChildProcess script({needed("ardour" + version + "-lua"), script_path, project},
                            environment);
        if (!script.says(" saved")) {
            throw std::runtime_error("Ardour saved no project: " + script.errors());
        }
        const std::string output = script.output();
        script.stop(SIGKILL);
        const std::size_t name = output.find("P-");
        const std::filesystem::path file = project / "automated.ardour";
        show_window(file, output.substr(name, output.find(' ', name) - name));

        const std::filesystem::path folder = home.path() / ".config" / ("ardour" + version);
        create_directories(folder);
        std::ofstream(folder / "config") << preferences;
        std::ofstream(folder / "instant.xml") << "<instant><no-memory-warning/></instant>";
        std::ofstream(folder / (".a" + version)) << "not the first start\n";
        ardour.emplace(CommandLine{"ardour", "--no-splash", "--no-announcements", file},
                       environment);
        window = desktop.find_editor(2 * patience);
    }

    /// A note of the sound card that it was saved with would bring up a question.
    static void show_window(const std::filesystem::path& file, const std::string& name) {
        std::string text;
        std::ifstream saved(file);
        for (std::string line; std::getline(saved, line) && line != "</Session>";) {
            text += line.find("<EngineHints") == std::string::npos ? line + '\n' : "";
        }
        std::ofstream(file) << text << R"(<Extra><UI><Window name=")" << name
                            << R"(" visible="1" x-off="0" y-off="0" x-size="900" y-size="620")"
                            << R"( custom-ui="1"/></UI></Extra></Session>)";
    }

    ScratchFolder home;
    Desktop desktop;
    std::optional<ChildProcess> ardour;
    xcb_window_t window = XCB_NONE;
};

TEST_F(InArdour, ADragSpringsBackOnlyWhereAutomationPlays) {
    editor::Rect plot;
    const auto shows_handle_at = [&](double hz, double db) {
        return eventually([&] {
            Screenshot shot = desktop.screenshot(window);
            plot = stereo_layout({1.0 * shot.width, 1.0 * shot.height}).plot;
            const auto handle = shot.find_handle();
            return handle && std::abs(handle->x - x_of(hz, plot)) < 2 &&
                   std::abs(handle->y - plot.at(0, (12 - db) / 48).y) < 2;
        });
    };
    ASSERT_TRUE(shows_handle_at(1000, -3.01));
    const double y = plot.bottom() - 10;
    Desktop::drag(window, {x_of(1000, plot), y}, {x_of(7070, plot), y - plot.height * 6 / 48});
    EXPECT_TRUE(shows_handle_at(1000, 2.99));
    ardour->stop(SIGKILL);
}

} // namespace
} // namespace maxflat::test
