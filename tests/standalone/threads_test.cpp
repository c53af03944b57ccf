// Every control path at once. Worth most under ThreadSanitizer.
#include "live_test.hpp"
#include "osc_socket.hpp"
#include "standalone/control/shared_settings.hpp"

#include <future>

namespace maxflat::test {
namespace {

using Threads = LiveTest;

Settings everything_at(double position) {
    Settings settings;
    for (const Control& each : controls) {
        settings.set(each.id, value_at(each, position));
    }
    return settings;
}

TEST(SharedSettingsAcrossThreads, NeitherThreadSeesHalfOfAPreset) {
    const std::array presets{everything_at(0), everything_at(1)};
    SharedSettings shared(presets[0], {});
    const auto is_whole = [&](const Settings& seen) {
        return seen == presets[0] || seen == presets[1];
    };
    const std::jthread writer([&](const std::stop_token& stop) {
        for (std::size_t i = 0; !stop.stop_requested(); ++i) {
            shared.store(presets[i % 2]);
            EXPECT_TRUE(is_whole(shared.load()));
        }
    });
    // The writer is seen at work only when the two threads really interleave.
    Settings last = presets[0];
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(2);
    int changes = 0;
    while (changes < 2 || (changes < 20000 && std::chrono::steady_clock::now() < deadline)) {
        const Settings seen = shared.try_load().value_or(last);
        ASSERT_TRUE(is_whole(seen));
        shared.store_from_audio(seen);
        changes += std::exchange(last, seen) != seen ? 1 : 0;
    }
}

TEST_F(Threads, CommandsOscMidiAndNewPortsAllAtOnce) {
    start_and_attach({"--osc", "0", "--connect-out", "guest-*", "--program", "0=Rumble"});
    probe->connect(probe->midi_source(), LiveClient::port("midi_in"));
    const OscSocket socket(*client);
    const OscSocket surface(*client);
    surface.send(osc("/maxflat/subscribe", "", ""));
    auto knob = std::async(std::launch::async, [&] {
        std::vector<JackProbe::MidiEvent> events;
        for (std::size_t frame = 0; frame < 48000; frame += 100) {
            events.push_back({frame, {0xB0, 74, static_cast<std::uint8_t>(frame % 128)}});
            events.push_back({frame, {0xC0, static_cast<std::uint8_t>(frame % 7)}});
        }
        probe->play(JackProbe::Channels(2, std::vector<float>(48000, 0.1F)), events);
    });
    do {
        socket.send(osc("/maxflat/resonance", 6));
        client->type("preset Telephone\norder 8\nshow\nsave Busy");
        const JackClient guest = open_jack_client(server.name(), "guest");
        ASSERT_TRUE(guest);
        jack_port_register(guest.get(), "in", JACK_DEFAULT_AUDIO_TYPE, JackPortIsInput, 0);
        jack_activate(guest.get());
        ASSERT_NE(socket.get(), "");
    } while (knob.wait_for(std::chrono::seconds(0)) != std::future_status::ready);
    knob.get();

    client->type("type lowpass\nfrequency 1k\nresonance 0\norder 4");
    EXPECT_NEAR(probe->gain_db(2000), butterworth_db(2000, 1000), tolerance_db);
}

TEST_F(Threads, TheServerGoesAndReturnsUnderCommands) {
    start({"--connect-out", "system"});
    for (std::size_t round = 1; round <= 2; ++round) {
        server.stop();
        client->type("preset Rumble");
        server.start();
        ASSERT_TRUE(client->says("running as", round + 1)) << client->errors();
    }
}

} // namespace
} // namespace maxflat::test
