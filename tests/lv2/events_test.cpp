// What comes in on the atom input and the side-chain reaches the filter whole, and at its frame.
#include "catalogue/plugins.hpp"
#include "core/filter.hpp"
#include "support/lv2_host.hpp"
#include "support/signals.hpp"

#include <gtest/gtest.h>

#include <functional>

namespace maxflat::test {
namespace {

using enum ControlId;

constexpr std::size_t frames = 24000;
constexpr int eighth_notes = 14;

Settings synced() {
    return Settings().set(lfo_depth, 2).set(lfo_sync, eighth_notes);
}

Channels programme() {
    return {noise(frames, 1), noise(frames, 2)};
}

struct Cue {
    std::size_t frame;
    std::function<void(Filter&)> action;
};

/// The right channel, with no plugin in between.
Samples from_core(const Settings& settings, std::vector<Cue> cues, const Samples& sidechain = {}) {
    Channels sound = programme();
    Filter filter(48000, 2);
    filter.set(settings);
    cues.push_back({frames, [](Filter&) {}});
    std::size_t done = 0;
    for (const auto& [frame, action] : cues) {
        const std::array in_place{&sound[0][done], &sound[1][done]};
        const std::array key{sidechain.empty() ? nullptr : &sidechain[done]};
        filter.process(in_place.data(), in_place.data(), frame - done, key);
        action(filter);
        done = frame;
    }
    return sound[1];
}

Cue position_at(std::size_t frame, const Position& position) {
    return {frame, [=](Filter& filter) { filter.set_position(position); }};
}

Cue midi_at(std::size_t frame, const std::vector<std::uint8_t>& message) {
    return {frame, [=](Filter& filter) { filter.receive_midi(message); }};
}

/// Whole numbers, all different, so that every type holds them and no two can be swapped.
constexpr HostPosition sent{.frame = 70001,
                            .speed = 1,
                            .bar = 3,
                            .bar_beat = 2,
                            .beats_per_bar = 5,
                            .beat_unit = 4,
                            .beats_per_minute = 133};
constexpr Position meant{.speed = 1,
                         .frame = 70001,
                         .bar = 3,
                         .bar_beat = 2,
                         .beats_per_bar = 5,
                         .beat_unit = 4,
                         .beats_per_minute = 133};

TEST(Positions, AreTakenInEveryHostsForm) {
    constexpr int dotted_quarters = 9;
    for (const Settings& settings :
         {synced().set(lfo_sync, dotted_quarters), synced().set(lfo_sync, 0)}) {
        const Samples expected = from_core(settings, {position_at(0, meant)});
        ASSERT_GT(error_db(from_core(settings, {}), expected), -20);
        for (const char* object : {LV2_ATOM__Object, LV2_ATOM__Blank}) {
            for (const char* number : std::initializer_list<const char*>{
                     nullptr, LV2_ATOM__Int, LV2_ATOM__Long, LV2_ATOM__Float, LV2_ATOM__Double}) {
                Lv2Host host(catalogue::stereo.uri);
                host.set(settings).send(0, position_atom(sent, {object, number}));
                EXPECT_LT(error_db(host.process(programme())[1], expected), -120)
                    << object << ' ' << (number != nullptr ? number : "mixed");
            }
        }
    }
}

TEST(Positions, CountFromTheirOwnFrameInAnyBlockInEveryPluginThatTakesThem) {
    const Samples expected = from_core(
        synced(), {position_at(1001, meant), position_at(9999, {.beats_per_minute = 71})});
    ASSERT_GT(error_db(from_core(synced(), {position_at(1000, meant),
                                            position_at(9999, {.beats_per_minute = 71})}),
                       expected),
              -100)
        << "one frame early must show";
    for (const char* uri : {catalogue::mono.uri, catalogue::stereo.uri, catalogue::keyed.uri}) {
        for (const std::size_t block_frames : {1, 77, 8192}) {
            Lv2Host host(uri);
            host.set(synced())
                .send_position(1001, sent)
                .send_position(9999, {.beats_per_minute = 71});
            Channels input = programme();
            input.erase(input.begin(), input.end() - static_cast<std::ptrdiff_t>(host.channels()));
            EXPECT_LT(error_db(host.process(input, block_frames).back(), expected), -120)
                << uri << " in blocks of " << block_frames;
        }
    }
}

TEST(Positions, AreTakenInARunOfNoFramesAndWhileAnEditorListens) {
    const Samples expected = from_core(synced(), {position_at(0, meant), position_at(700, meant)});
    Lv2Host host(catalogue::stereo.uri);
    host.set(synced()).send_position(0, sent).run(0);
    host.send(3, object_atom("urn:maxflat:Listen")).send_position(700, sent);
    EXPECT_LT(error_db(host.process(programme())[1], expected), -120);
}

TEST(Positions, ThatSayNothingUsableChangeNothing) {
    const Samples expected = from_core(synced(), {position_at(0, meant)});
    const std::vector<AtomBytes> useless{
        position_atom({}),
        position_atom({NAN, NAN, NAN, NAN, NAN, NAN, NAN}, {.number_type = LV2_ATOM__Double}),
        position_atom({.beats_per_bar = 0, .beat_unit = 0, .beats_per_minute = 0}),
        position_atom({.beats_per_bar = -4, .beat_unit = -4, .beats_per_minute = -120}),
        position_atom({.bar_beat = INFINITY, .beats_per_minute = INFINITY}),
        position_atom({9, 1, 9, 1, 4, 4, 60}, {.number_type = LV2_ATOM__String}),
        position_atom({9, 1, 9, 1, 4, 4, 60}, {.object_type = LV2_ATOM__Tuple}),
        // As Qtractor sends it: not below the beats in a bar.
        position_atom({.bar = 3, .bar_beat = 17.3, .beats_per_bar = 5}),
    };
    for (std::size_t i = 0; i < useless.size(); ++i) {
        Lv2Host host(catalogue::stereo.uri);
        host.set(synced()).send_position(0, sent).send(5000, useless[i]);
        EXPECT_LT(error_db(host.process(programme())[1], expected), -120) << i;
    }
}

/// The cutoff may go from 250 Hz to 4 kHz: well above the first tone, and well below the second.
TEST(Positions, ThatAreAbsurdNeitherStopTheSoundNorTakeTheCutoffOutOfItsRange) {
    const std::vector<HostPosition> absurd{
        {48000, -1, 1, 1, 4, 4, 120},     {-1e15, 1, -1e15, 0, 4, 4, 120},
        {1e300, 1, 1e300, 0, 4, 4, 120},  {0, 1e300, 0, 0, 4, 4, 120},
        {0, 1, 0, 0, 4, 4, 1e300},        {0, 1, 5, 0, 1e-300, 1e300, 1e-300},
        {0, 1, 5, 0, 1e300, 1e-300, 120},
    };
    for (std::size_t i = 0; i < 2 * absurd.size(); ++i) {
        Lv2Host host(catalogue::stereo.uri);
        host.set(synced().set(lfo_sync, i % 2 == 0 ? eighth_notes : 0));
        host.send(1000, position_atom(absurd[i / 2], {.number_type = LV2_ATOM__Double}));
        const Channels output = host.process({tone(20, frames), tone(20000, frames)});
        EXPECT_NEAR(decibels(peak(std::span(output[0]).last(frames / 2)) / half_scale), 0, 1) << i;
        EXPECT_LT(decibels(peak(std::span(output[1]).last(frames / 2)) / half_scale), -60) << i;
    }
}

Settings played() {
    return Settings().set(key_tracking, 100).set(envelope_depth, 2).set(envelope_source, 2);
}

TEST(Midi, CountsFromItsOwnFrameInAnyBlockAndKeepsItsOrder) {
    const std::vector<std::pair<std::size_t, std::vector<std::uint8_t>>> score{
        {0, {0x90, 72, 100}},    {3001, {0x95, 48, 60}}, {3001, {0x95, 55, 90}},
        {7777, {0xE5, 0, 0x60}}, {8191, {0x85, 55, 0}},  {8192, {0xB5, 123, 0}}};
    std::vector<Cue> cues;
    cues.reserve(score.size());
    for (const auto& [frame, message] : score) {
        cues.push_back(midi_at(frame, message));
    }
    const Samples expected = from_core(played(), cues);
    ASSERT_GT(error_db(from_core(played(), {}), expected), -20);
    // Carla sends MIDI to the second.
    for (const char* port : {"from_editor", "transport"}) {
        for (const std::size_t block_frames : {1, 77, 8192}) {
            Lv2Host host(catalogue::keyed.uri);
            for (const auto& [frame, message] : score) {
                host.send(frame, midi_atom(message), port);
            }
            EXPECT_LT(error_db(host.set(played()).process(programme(), block_frames)[1], expected),
                      -120)
                << port << " in blocks of " << block_frames;
        }
    }
}

/// Ardour sends positions to one port on an audio track, and to both on a MIDI track.
TEST(Midi, AndPositionsOnTheTransportPortAreTakenInTheOrderOfTime) {
    const Settings settings = synced().set(lfo_restart, 1);
    const std::vector<std::uint8_t> note{0x90, 60, 100};
    const Samples expected =
        from_core(settings, {position_at(100, meant), midi_at(2000, note), position_at(5000, meant),
                             position_at(7000, meant), midi_at(7000, note)});
    for (const bool on_both : {false, true}) {
        Lv2Host host(catalogue::keyed.uri);
        for (const std::size_t frame : {100, 5000, 7000}) {
            host.send(frame, position_atom(sent), "transport");
            if (on_both) {
                host.send_position(frame, sent);
            }
        }
        host.set(settings).send_midi(2000, note).send_midi(7000, note);
        EXPECT_LT(error_db(host.process(programme(), on_both ? 8192 : 256)[1], expected), -120)
            << on_both;
    }
}

TEST(Midi, ThatIsMalformedChangesNothing) {
    Lv2Host host(catalogue::keyed.uri);
    host.set(played()).send_midi(0, {0x90, 72, 100});
    std::size_t frame = 0;
    for (const std::vector<std::uint8_t>& message :
         std::vector<std::vector<std::uint8_t>>{{},
                                                {0x90},
                                                {0x90, 40},
                                                {40, 100},
                                                {0x90, 200, 100},
                                                {0x90, 40, 200},
                                                {0xE0, 0},
                                                {0xF0, 0x90, 40, 100, 0xF7},
                                                {0xF8}}) {
        host.send_midi(frame += 1000, message);
    }
    EXPECT_LT(
        error_db(host.process(programme())[1], from_core(played(), {midi_at(0, {0x90, 72, 100})})),
        -120);
}

Settings ducked() {
    return Settings().set(envelope_depth, -3).set(envelope_source, 1).set(envelope_release, 30);
}

Samples bursts() {
    Samples key = noise(frames, 3);
    for (std::size_t i = 0; i < frames; ++i) {
        key[i] *= i % 7000 < 1500 ? 0.3F : 0;
    }
    return key;
}

TEST(SideChain, IsHeardFromEitherPortThroughSplitBlocksEvenIfItIsAnOutputsBuffer) {
    const Samples expected = from_core(ducked(), {}, bursts());
    ASSERT_GT(error_db(from_core(ducked(), {}), expected), -20);
    for (std::size_t route = 0; route < 4; ++route) {
        const Channels input = programme();
        Channels output(2, bursts());
        std::array<const float*, 4> inputs{input[0].data(), input[1].data()};
        inputs.at(2 + route % 2) = output[route / 2].data();
        Lv2Host host(catalogue::keyed.uri);
        host.connect_audio(inputs, std::array{output[0].data(), output[1].data()});
        host.set(ducked()).send_midi(1234, {0xF8}).send_midi(7100, {0xF8}).run(frames);
        EXPECT_LT(error_db(output[1], expected), -120) << route;
    }
}

TEST(SideChain, ThatIsNullOrNotFiniteCountsAsSilence) {
    const Samples expected = from_core(ducked(), {}, Samples(frames));
    EXPECT_LT(
        error_db(Lv2Host(catalogue::keyed.uri).set(ducked()).process(programme())[1], expected),
        -120);
    for (const float bad : {NAN, INFINITY, -INFINITY, 3e38F}) {
        Channels input = programme();
        input.resize(4, Samples(frames, bad));
        EXPECT_LT(error_db(Lv2Host(catalogue::keyed.uri).set(ducked()).process(input)[1], expected),
                  -120)
            << bad;
    }
}

} // namespace
} // namespace maxflat::test
