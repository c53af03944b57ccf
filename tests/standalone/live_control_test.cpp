// Each way of moving a control, heard through the built program's JACK ports.
#include "live_test.hpp"
#include "osc_socket.hpp"
#include "support/signals.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <fstream>

namespace maxflat::test {
namespace {

using LiveControl = LiveTest;

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
constexpr bool sanitizer_holds_memory = true;
#else
constexpr bool sanitizer_holds_memory = false;
#endif

/// Resident memory that no other process shares.
long private_kib(pid_t pid) {
    std::ifstream rollup("/proc/" + std::to_string(pid) + "/smaps_rollup");
    long total = 0;
    for (std::string word; rollup >> word;) {
        if (long size = 0;
            (word == "Private_Clean:" || word == "Private_Dirty:") && rollup >> size) {
            total += size;
        }
    }
    return total;
}

/// The heap and the stacks, which other processes coming and going cannot move.
long anonymous_kib(pid_t pid) {
    std::ifstream status("/proc/" + std::to_string(pid) + "/status");
    long size = 0;
    for (std::string word; status >> word && word != "RssAnon:";) {
    }
    status >> size;
    return size;
}

JackProbe::Channels stereo_noise(std::size_t frames) {
    return {noise(frames, 1), noise(frames, 2)};
}

/// In batches that the socket can hold, so that every one arrives.
void send_malformed(const OscSocket& socket, JackProbe& probe, int count) {
    Malformed malformed;
    std::vector<JackProbe::MidiEvent> events;
    for (int i = 0; i < count; ++i) {
        socket.send(malformed.osc_packet());
        ASSERT_TRUE(i % 50 != 49 || !socket.get().empty());
        events.push_back({2 * events.size(), malformed.midi_message()});
    }
    probe.play(stereo_noise(2 * events.size()), events);
}

TEST_F(LiveControl, FlagsSetTheFilterOnEveryChannel) {
    start_and_attach({"--channels", "5", "--type", "hp", "--frequency", "2k", "--order", "3"}, 5);
    for (const double gain_db : probe->gains_db(1000)) {
        EXPECT_NEAR(gain_db, butterworth_db(2000, 1000, 3), tolerance_db);
    }
}

TEST_F(LiveControl, ABypassPassesEachChannelExactlyAndWithNoLatency) {
    start_and_attach({"--enabled", "off"});
    EXPECT_EQ(probe->play(stereo_noise(4000)), stereo_noise(4000));
}

TEST_F(LiveControl, PlacementLeavesTheOtherChannelAlone) {
    start_and_attach({"--placement", "right"});
    const std::vector<double> gains_db = probe->gains_db(2000);
    EXPECT_NEAR(gains_db[0], 0, tolerance_db);
    EXPECT_NEAR(gains_db[1], butterworth_db(2000, 1000), tolerance_db);
}

TEST_F(LiveControl, ATypedCommandTakesEffectAndABadOneDoesNot) {
    start_and_attach();
    EXPECT_NEAR(probe->gain_db(2000), butterworth_db(2000, 1000), tolerance_db);
    client->type("frequency 500\nfrequency 1,000");
    EXPECT_TRUE(contains(client->errors(), "line 2: frequency: \"1,000\" is ambiguous"));
    EXPECT_NEAR(probe->gain_db(2000), butterworth_db(2000, 500), tolerance_db);
    client->write("quit\n");
    EXPECT_EQ(client->wait(), 0);
}

TEST_F(LiveControl, AWindowsFileWorksAndItsEndIsNotTheClients) {
    start_and_attach();
    client->write("\uFEFFtype HP\r\n\r\n# the verse\r\n" + std::string(5000, 'x') + "\r\nslope 12");
    client->close_input();
    ASSERT_TRUE(client->says("order 2"));
    EXPECT_NEAR(probe->gain_db(500), butterworth_db(1000, 500, 2), tolerance_db);
    EXPECT_TRUE(contains(client->errors(), "line 4: the line is longer than 4 KiB"));
    EXPECT_TRUE(client->is_running());
}

TEST_F(LiveControl, AFileInUtf16Works) {
    start_and_attach();
    std::string file = "\xFF\xFE";
    for (const char each : std::string_view("type HP\r\nslope 12\r\n")) {
        file += {each, '\0'};
    }
    client->write(file);
    ASSERT_TRUE(client->says("order 2"));
    EXPECT_NEAR(probe->gain_db(500), butterworth_db(1000, 500, 2), tolerance_db);
}

TEST_F(LiveControl, ANamedPipeTakesOneWriterAfterAnother) {
    const std::string pipe = home.path() / "commands";
    ASSERT_EQ(mkfifo(pipe.c_str(), 0600), 0);
    ChildProcess service(
        {"sh", "-c", R"(exec "$0" --name "$1" < "$2")", MAXFLAT_PROGRAM, LiveClient::name(), pipe},
        server.environment());
    std::ofstream(pipe) << "mix 10";
    ASSERT_TRUE(service.says("mix 10 %")); // Only the end of input ends that line.
    std::ofstream(pipe) << "quit\n";
    EXPECT_EQ(service.wait(), 0);
}

TEST_F(LiveControl, AnOscMessageTakesEffectAndGetReportsIt) {
    start_and_attach({"--osc", "0"});
    const OscSocket socket(*client);
    socket.send(osc("/maxflat/frequency", 4000.0F));
    socket.send(osc("/maxflat/type", "highpass"));
    EXPECT_TRUE(contains(socket.get(), osc("/maxflat/frequency", 4000.0F)));
    EXPECT_NEAR(probe->gain_db(2000), butterworth_db(4000, 2000), tolerance_db);

    const OscSocket listener(*client);
    socket.send(osc("/maxflat/get", listener.own_port()));
    EXPECT_TRUE(contains(listener.receive(), osc("/maxflat/type", 1)));
}

// A socket open to every interface would hold 127.0.0.2 too.
TEST_F(LiveControl, OscListensOnlyWhereItIsTold) {
    const auto is_free = [&](const char* address) {
        const FileDescriptor rival(socket(AF_INET, SOCK_DGRAM, 0));
        sockaddr_in place{AF_INET, htons(osc_port_of(*client)), {inet_addr(address)}, {}};
        return bind(rival.get(), reinterpret_cast<sockaddr*>(&place), sizeof place) == 0;
    };
    start({"--osc", "0"});
    EXPECT_FALSE(is_free("127.0.0.1"));
    EXPECT_TRUE(is_free("127.0.0.2"));
    start({"--osc", "0", "--osc-bind", "127.0.0.2"});
    EXPECT_TRUE(is_free("127.0.0.1"));
    EXPECT_NE(OscSocket(*client, "127.0.0.2").get(), "");
}

TEST_F(LiveControl, ATakenOscPortIsNamed) {
    start({"--osc", "0"});
    const std::string port = std::to_string(osc_port_of(*client));
    const Outcome second = run_program(maxflat_with({"--osc", port}), server.environment());
    EXPECT_EQ(second.status, 1);
    EXPECT_TRUE(contains(second.errors, "cannot listen on port " + port));
}

TEST_F(LiveControl, AMidiControllerTakesEffectAndShows) {
    start_and_attach({"--midi-channel", "3"});
    probe->connect(probe->midi_source(), LiveClient::port("midi_in"));
    probe->play(stereo_noise(256), {{0, {0xB2, 74, 64}}, {1, {0xB0, 74, 127}}});
    const double cutoff_hz = 5 * std::pow(6000, 64 / 127.0);
    EXPECT_NEAR(probe->gain_db(1000), butterworth_db(1000, cutoff_hz), tolerance_db);
    client->type("show");
    EXPECT_TRUE(contains(client->output(), "frequency 400.8 Hz"));
}

TEST_F(LiveControl, AMidiEventActsAtItsOwnFrame) {
    start_and_attach({"--cc", "7=level", "--mix", "0", "--glide", "1"});
    probe->connect(probe->midi_source(), LiveClient::port("midi_in"));
    constexpr std::size_t frame = 357; // Well inside the second period.
    const JackProbe::Channels steady(2, std::vector<float>(1024, 0.5F));
    const std::vector<float> heard = probe->play(steady, {{frame, {0xB0, 7, 0}}}).front();
    const auto moved = std::find_if(heard.begin(), heard.end(), [](float x) { return x != 0.5F; });
    EXPECT_EQ(moved - heard.begin(), frame);
    EXPECT_NEAR(heard.back(), 0.5 * std::pow(10, -24 / 20.0), 1e-5);
}

TEST_F(LiveControl, APresetTakesEffectUnderTheFlagsAndWhenTyped) {
    start_and_attach({"--preset", "vocal high-pass", "--frequency", "2k"});
    EXPECT_NEAR(probe->gain_db(1000), butterworth_db(2000, 1000, 3), tolerance_db);
    client->type("save Mine\npreset Subwoofer");
    EXPECT_NEAR(probe->gain_db(400), 2 * butterworth_db(400, 80, 2), tolerance_db);
    client->type("preset Mine");
    EXPECT_NEAR(probe->gain_db(1000), butterworth_db(2000, 1000, 3), tolerance_db);
}

TEST_F(LiveControl, TenThousandMalformedMessagesLeaveSoundAndMemoryAlone) {
    start_and_attach({"--osc", "0"});
    probe->connect(probe->midi_source(), LiveClient::port("midi_in"));
    const OscSocket socket(*client);
    const std::string values = socket.get();
    send_malformed(socket, *probe, 500); // The first errors bring in their code and buffers.
    const long before_kib = anonymous_kib(client->pid());

    send_malformed(socket, *probe, 10000);
    const long growth_kib = anonymous_kib(client->pid()) - before_kib;
    RecordProperty("growth_kib", static_cast<int>(growth_kib));
    EXPECT_GT(before_kib, 0);
    EXPECT_TRUE(sanitizer_holds_memory || growth_kib <= 16) << growth_kib;
    EXPECT_EQ(socket.get(), values);
    EXPECT_NEAR(probe->gain_db(2000), butterworth_db(2000, 1000), tolerance_db);
    EXPECT_LT(client->errors().size(), 8000U);
}

TEST_F(LiveControl, ARestingStereoClientTakesUnder20MiB) {
    if (sanitizer_holds_memory) {
        GTEST_SKIP() << "the sanitizer's own memory would be counted";
    }
    start_and_attach({"--osc", "0", "--preset", "Rumble"});
    probe->play(stereo_noise(4800));
    const long size_kib = private_kib(client->pid());
    RecordProperty("private_kib", static_cast<int>(size_kib));
    EXPECT_GT(size_kib, 0);
    EXPECT_LT(size_kib, 20 * 1024);
}

} // namespace
} // namespace maxflat::test
