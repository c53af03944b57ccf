// The built program under a session manager, on a real server: the tests' own, and RaySession.
#include "standalone/live_test.hpp"
#include "standalone/packets.hpp"
#include "support/needs.hpp"

#include <arpa/inet.h>
#include <sys/socket.h>
#include <sys/utsname.h>

#include <algorithm>
#include <fstream>
#include <map>

namespace maxflat::test {
namespace {

namespace fs = std::filesystem;

/// One end of NSM, on loopback, for one client at a time.
class Manager {
public:
    Manager() {
        socklen_t size = sizeof own_;
        if (bind(socket_, generic(own_), size) != 0 ||
            getsockname(socket_, generic(own_), &size) != 0) {
            throw std::system_error(errno, std::generic_category(), "bind");
        }
    }
    ~Manager() { close(socket_); }
    Manager(const Manager&) = delete;
    Manager& operator=(const Manager&) = delete;

    [[nodiscard]] std::string port() const { return std::to_string(ntohs(own_.sin_port)); }
    /// With the machine's name, as real managers give it.
    [[nodiscard]] std::string url() const {
        utsname machine{};
        uname(&machine);
        return "osc.udp://" + std::string(machine.nodename) + ':' + port() + '/';
    }

    void send(const std::string& packet) { send_to_client_of(*this, packet); }
    void send_to_client_of(Manager& other, const std::string& packet) const {
        sendto(socket_, packet.data(), packet.size(), 0, generic(other.client_), sizeof client_);
    }

    /// The oldest packet not yet taken that starts so; empty if none comes.
    std::string take(const std::string& start) {
        const auto is_wanted = [&](const std::string& each) { return each.starts_with(start); };
        if (!eventually([&] { return receive(), std::ranges::any_of(packets_, is_wanted); })) {
            return "";
        }
        const auto found = std::find_if(packets_.begin(), packets_.end(), is_wanted);
        std::string packet = *found;
        packets_.erase(found);
        return packet;
    }

    bool hears(const std::string& path) { return !take(osc_string(path)).empty(); }
    bool is_answered(const std::string& path) {
        return !take(osc("/reply", "ss", osc_string(path))).empty();
    }
    std::string refusal_of(const std::string& path) {
        return take(osc("/error", "sis", osc_string(path)));
    }

private:
    static sockaddr* generic(sockaddr_in& address) { return reinterpret_cast<sockaddr*>(&address); }

    void receive() {
        std::array<char, 2048> packet{};
        socklen_t size = sizeof client_;
        const ssize_t count =
            recvfrom(socket_, packet.data(), packet.size(), MSG_DONTWAIT, generic(client_), &size);
        if (count > 0) {
            packets_.emplace_back(packet.data(), count);
        }
    }

    int socket_ = socket(AF_INET, SOCK_DGRAM | SOCK_CLOEXEC, 0);
    sockaddr_in own_{AF_INET, 0, {htonl(INADDR_LOOPBACK)}, {}};
    sockaddr_in client_{};
    std::vector<std::string> packets_;
};

std::string order(const std::string& name) {
    return osc("/nsm/client/" + name, "", "");
}

/// The program, announced to a manager of its own.
class Member : public Manager, public ChildProcess {
public:
    Member(const CommandLine& flags, Environment environment)
        : ChildProcess(maxflat_with(flags), with_url(std::move(environment))),
          announcement(take(osc_string("/nsm/server/announce"))) {}

    void welcome() {
        send(osc("/reply", "ssss",
                 osc_string("/nsm/server/announce") + osc_string("Hello") + osc_string("Test") +
                     osc_string(":optional-gui:")));
    }

    void open(const fs::path& path, const std::string& id) {
        welcome();
        send(
            osc("/nsm/client/open", "sss", osc_string(path) + osc_string("Song") + osc_string(id)));
    }

    bool saves() {
        send(order("save"));
        return is_answered("/nsm/client/save");
    }

    /// Every control, once these commands have been carried out.
    std::string shown_after(const std::string& commands = "") {
        const std::size_t before = output().size();
        write(commands + "\nshow\npresets\n");
        EXPECT_TRUE(eventually([&] { return output().find("Air", before) != std::string::npos; }));
        const std::size_t start = output().find("enabled", before);
        return output().substr(start, output().find("Air", before) - start);
    }

    std::string announcement;

private:
    [[nodiscard]] Environment with_url(Environment environment) const {
        environment.push_back("NSM_URL=" + url());
        return environment;
    }
};

class Sessions : public testing::Test {
public:
    [[nodiscard]] Environment environment() const {
        Environment all = server.environment();
        all.insert(all.end(), {home.environment()[0], home.environment()[1], display});
        return all;
    }

    [[nodiscard]] static std::string id(const std::string& name) {
        return "Maxflat." + name + std::to_string(getpid());
    }

    [[nodiscard]] fs::path folder(const std::string& name) const {
        return home.path() / "Zo\u00EB's song #1" / id(name);
    }

    [[nodiscard]] std::unique_ptr<Member> opened(const std::string& name,
                                                 const CommandLine& flags = {}) const {
        auto member = std::make_unique<Member>(flags, environment());
        member->open(folder(name), id(name));
        EXPECT_TRUE(member->is_answered("/nsm/client/open")) << member->errors();
        return member;
    }

    /// A mono high-pass of order 2 at 300 Hz, with its cutoff on controller 20, and a stereo
    /// low-pass of order 4 at 2 kHz.
    void expect_the_two(const std::string& mono, const std::string& stereo) const {
        JackProbe first(server.name(), 1);
        first.attach(mono);
        EXPECT_EQ(jack_port_by_name(first.client(), (mono + ":in_2").c_str()), nullptr);
        EXPECT_NEAR(first.gain_db(150), butterworth_db(300, 150, 2), tolerance_db);
        first.connect(first.midi_source(), mono + ":midi_in");
        first.play({std::vector<float>(4800)}, {{0, {0xB0, 20, 127}}});
        EXPECT_NEAR(first.gain_db(150), butterworth_db(600, 150, 2), tolerance_db);
        JackProbe second(server.name(), 2);
        second.attach(stereo);
        EXPECT_NEAR(second.gains_db(3000)[1], butterworth_db(3000, 2000), tolerance_db);
    }

    Home home;
    JackServer server;
    std::string display = "DISPLAY";
};

TEST_F(Sessions, TwoClientsAreSavedAndBothRestored) {
    auto mono = opened("a", {"--channels", "1", "--cc", "20=frequency:100..600", "--type", "hp"});
    auto stereo = opened("b");
    const std::string mono_shown = mono->shown_after("frequency 300\norder 2\nlfo_restart on");
    const std::string stereo_shown = stereo->shown_after("frequency 2k\ntempo 93.5");
    ASSERT_TRUE(mono->saves() && stereo->saves());
    stereo->shown_after("frequency 50");
    EXPECT_EQ(mono->stop() + stereo->stop(), 0);

    mono = opened("a");
    stereo = opened("b");
    EXPECT_EQ(mono->shown_after(), mono_shown);
    EXPECT_EQ(stereo->shown_after(), stereo_shown);
    EXPECT_TRUE(contains(stereo_shown, "tempo 93.5"));
    expect_the_two(id("a"), id("b"));
    EXPECT_EQ(mono->stop() + stereo->stop(), 0);
    EXPECT_FALSE(fs::exists(home.path() / ".lv2"));

    const auto design = [](const CommandLine& flags) {
        return run_program(maxflat_with(flags)).output;
    };
    EXPECT_EQ(design({"coefficients", "--preset", folder("b")}),
              design({"coefficients", "--frequency", "2k"}));
}

TEST_F(Sessions, ItAnnouncesItselfAndJoinsJackOnlyWhenOpened) {
    Member member({}, environment());
    EXPECT_TRUE(contains(member.announcement, osc_string(",sssiii") + osc_string("Maxflat")));
    EXPECT_TRUE(contains(member.announcement, ":message:"));
    // By its full path, as it was started: the manager may not find it on PATH.
    EXPECT_TRUE(member.announcement.ends_with(osc_string(MAXFLAT_PROGRAM) + osc_word(1) +
                                              osc_word(1) + osc_word(member.pid())));
    const JackProbe probe(server.name());
    const std::unique_ptr<const char*, decltype(&jack_free)> ports(
        jack_get_ports(probe.client(), "midi_in", nullptr, 0), jack_free);
    EXPECT_EQ(ports, nullptr);
    EXPECT_EQ(member.stop(), 128 + SIGTERM);
}

TEST_F(Sessions, ItWaitsForASlowManagerButNotForADeadOne) {
    Member slow({}, environment());
    slow.welcome();
    Member dead({}, environment());
    dead.welcome();
    const auto deadline = std::chrono::steady_clock::now() + patience;
    while (dead.is_running() && std::chrono::steady_clock::now() < deadline) {
        ASSERT_TRUE(slow.hears("/osc/ping"));
        slow.send(osc("/reply", "/osc/ping"));
    }
    EXPECT_EQ(dead.wait(), 1);
    EXPECT_TRUE(contains(dead.errors(), "the session manager no longer answers"));
    slow.open(folder("a"), id("a"));
    EXPECT_TRUE(slow.is_answered("/nsm/client/open"));
    EXPECT_EQ(slow.stop(), 0);
}

TEST_F(Sessions, ASaveKeepsTheUsersOwnFilesAndALinkToTheFolder) {
    const fs::path elsewhere = home.path() / "elsewhere";
    fs::create_directories(elsewhere / "notes");
    std::ofstream(elsewhere / "notes/wiring.txt") << "red";
    fs::create_directories(folder("a").parent_path());
    fs::create_directory_symlink(elsewhere, folder("a"));
    const auto member = opened("a");
    ASSERT_TRUE(member->saves() && member->saves());
    EXPECT_TRUE(fs::is_symlink(folder("a")));
    EXPECT_TRUE(fs::exists(elsewhere / "manifest.ttl"));
    EXPECT_EQ(fs::file_size(elsewhere / "notes/wiring.txt"), 3U);
    EXPECT_EQ(member->stop(), 0);
}

TEST_F(Sessions, SavedControlsOutliveTheFlagsButOtherFlagsReplaceTheSavedOnes) {
    auto member = opened("a", {"--linear", "--resolution=6ms", "--gain=3", "--channels=1"});
    const std::string shown = member->shown_after("gain 5\nresolution 12ms");
    ASSERT_TRUE(member->saves());
    member.reset();
    member = opened("a", {"--GAIN", "3", "--channels", "3"});
    EXPECT_EQ(member->shown_after(), shown);
    EXPECT_NE(jack_port_by_name(JackProbe(server.name()).client(), (id("a") + ":in_3").c_str()),
              nullptr);
    EXPECT_EQ(member->stop(), 0);
}

TEST_F(Sessions, ACrossoverComesBackWithItsBandsSettingsAndConnections) {
    auto member = opened("a", {"--linear", "--split", "80", "2k5", "--slope", "48", "--resolution",
                               "200", "--connect-band3", "system"});
    member->write("split1 120\nvolume -9\nresolution 400\n");
    ASSERT_TRUE(member->says("resolution 400ms\n") && member->saves());
    member.reset();
    // This flag makes sense only beside what is stored.
    member = opened("a", {"--cc", "7=volume"});
    member->write("show\n");
    for (const char* line :
         {"resolution 400ms\nbands 3\nsplit1 120 Hz\nsplit2 2.5 kHz\norder1 8", "volume -9 dB"}) {
        EXPECT_TRUE(member->says(line)) << member->output();
    }
    const JackProbe probe(server.name());
    EXPECT_TRUE(
        eventually([&] { return probe.is_connected(id("a") + ":band3_2", "system:playback_2"); }));
    EXPECT_EQ(member->stop(), 0);
}

TEST_F(Sessions, TheManagerHearsOfUnsavedChangesAndNoOneElseIsHeard) {
    const auto member = opened("a");
    Manager().send_to_client_of(*member, order("save"));
    member->send("/nsm/client/save");
    member->shown_after("gain 5");
    EXPECT_TRUE(member->hears("/nsm/client/is_dirty"));
    EXPECT_FALSE(fs::exists(folder("a")));
    EXPECT_TRUE(member->saves());
    EXPECT_TRUE(member->hears("/nsm/client/is_clean"));
    EXPECT_EQ(member->stop(), 0);
}

TEST_F(Sessions, WhatFailsIsToldToTheManager) {
    std::ofstream(folder("a").parent_path()) << "A file is in the folder's place.";
    auto member = opened("a");
    member->send(order("save"));
    EXPECT_TRUE(contains(member->refusal_of("/nsm/client/save"), "cannot write into"));
    fs::remove(folder("a").parent_path());
    ASSERT_TRUE(member->saves());

    fs::resize_file(folder("a") / "keyed.ttl", 400);
    member = std::make_unique<Member>(CommandLine(), environment());
    member->open(folder("a"), id("a"));
    EXPECT_TRUE(contains(member->refusal_of("/nsm/client/open"), "keyed.ttl\" is not valid"));
    EXPECT_EQ(member->wait(), 1);

    member = std::make_unique<Member>(CommandLine(), environment());
    member->send(osc("/error", "sis",
                     osc_string("/nsm/server/announce") + osc_word(-6) + osc_string("No session")));
    EXPECT_EQ(member->wait(), 1);
    EXPECT_TRUE(contains(member->errors(), "No session"));
}

TEST_F(Sessions, TheWindowIsShownHiddenAndRestoredAtItsSize) {
    MAXFLAT_NEEDS("Xvfb", "xdotool");
    ChildProcess screen({"Xvfb", "-displayfd", "1", "-noreset", "-screen", "0", "1280x1024x24"});
    ASSERT_TRUE(eventually([&] { return screen.output().ends_with('\n'); }));
    auto member = opened("a");
    if (!contains(member->announcement, ":optional-gui:")) {
        GTEST_SKIP() << "built without the editor";
    }
    EXPECT_TRUE(member->hears("/nsm/client/gui_is_hidden"));
    member->send(order("show_optional_gui"));
    EXPECT_TRUE(contains(member->take("/nsm/client/message"), "display"));
    EXPECT_TRUE(member->hears("/nsm/client/gui_is_hidden"));

    display = "DISPLAY=:" + std::to_string(std::stoi(screen.output()));
    const auto window = [&](CommandLine action) {
        action.insert(action.begin(), {"xdotool", "search", "--onlyvisible", "--name", id("a")});
        return run_program(action, {display}).output;
    };
    member.reset();
    member = opened("a");
    member->send(order("show_optional_gui"));
    EXPECT_TRUE(member->hears("/nsm/client/gui_is_shown"));
    EXPECT_TRUE(eventually([&] { return !window({}).empty(); }));
    window({"windowsize", "1100", "777"});
    EXPECT_TRUE(eventually([&] {
        std::string line;
        return member->saves() && std::getline(std::ifstream(folder("a") / "window"), line) &&
               contains(line, "777");
    }));
    EXPECT_EQ(member->stop(), 0);

    member = opened("a");
    EXPECT_TRUE(member->hears("/nsm/client/gui_is_shown"));
    EXPECT_TRUE(eventually([&] { return contains(window({"getwindowgeometry"}), "1100x777"); }));
    member->send(order("hide_optional_gui"));
    EXPECT_TRUE(member->hears("/nsm/client/gui_is_hidden"));
    EXPECT_TRUE(eventually([&] { return window({}).empty(); }));
    EXPECT_EQ(member->stop(), 0);
}

TEST_F(Sessions, RaySessionSavesTwoClientsAndRestoresBoth) {
    MAXFLAT_NEEDS("ray-daemon", "ray_control");
    const std::string port = Manager().port();
    Environment variables = environment();
    variables.insert(variables.end(),
                     {"PATH=" + fs::path(MAXFLAT_PROGRAM).parent_path().string() + ":/usr/bin:/bin",
                      "XDG_RUNTIME_DIR=" + home.path().string(), "USER=test", "XDG_CONFIG_HOME",
                      "XDG_DATA_HOME"});
    ChildProcess daemon({"ray-daemon", "--osc-port", port, "--hidden", "--no-options",
                         "--session-root", home.path() / "sessions"},
                        variables);
    const auto ask = [&](CommandLine words) {
        words.insert(words.begin(), {"ray_control", "--port", port});
        return run_program(words, variables, std::chrono::seconds(60));
    };
    const auto control = [&](const CommandLine& words) {
        const Outcome outcome = ask(words);
        EXPECT_EQ(outcome.status, 0) << words[0] << outcome.errors << daemon.errors();
    };
    ASSERT_TRUE(daemon.says("osc.udp://")) << daemon.errors();
    control({"open_session", "Song"});
    const std::map<std::string, std::string> flags{
        {"mono", "--channels 1 --cc 20=frequency:100..600 --type hp --order 2 --frequency 300"},
        {"stereo", "--frequency 2k"}};
    for (const auto& [name, words] : flags) {
        control(
            {"add_executable", "maxflat", "not_start", "client_id:" + name, "jack_naming:long"});
        control({"client", name, "set_properties", "arguments:" + words});
        control({"client", name, "start"});
        // So that it comes back with nothing but what it has saved.
        control({"client", name, "set_properties", "arguments:"});
    }
    ASSERT_TRUE(eventually([&] {
        return ask({"list_clients", "active"}).output == "mono\nstereo\n";
    })) << daemon.errors();
    control({"close"});
    control({"open_session", "Song"});
    expect_the_two("Maxflat.mono", "Maxflat.stereo");
    control({"abort"});
}

} // namespace
} // namespace maxflat::test
