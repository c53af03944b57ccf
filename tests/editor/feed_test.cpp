// The audio and the status that the built plugin sends to an editor.
#include "editor/tone.hpp"
#include "lv2/messages.hpp"
#include "support/lv2_host.hpp"

#include <gtest/gtest.h>
#include <lv2/atom/util.h>
#include <lv2/options/options.h>

#include <cstring>

namespace maxflat::test {
namespace {

LV2_URID urid(const char* uri) {
    return Lv2World::built().map(uri);
}

lv2::Urids urids() {
    const LV2_Feature map{LV2_URID__map, Lv2World::built().urid_map()};
    return lv2::Urids(std::array<const LV2_Feature*, 2>{&map}.data());
}

void listen(Lv2Host& host) {
    host.send(0, object_atom("urn:maxflat:Listen"));
}

/// Null if the sequence has none of this type.
const LV2_Atom* message_in(const LV2_Atom_Sequence* sequence,
                           const char* type = "urn:maxflat:Audio") {
    LV2_ATOM_SEQUENCE_FOREACH(sequence, event) {
        if (reinterpret_cast<const LV2_Atom_Object&>(event->body).body.otype == urid(type)) {
            return &event->body;
        }
    }
    return nullptr;
}

lv2::Atom atom_of(const LV2_Atom* atom) {
    if (atom == nullptr) {
        return {};
    }
    return {atom->type, {reinterpret_cast<const std::byte*>(atom + 1), atom->size}};
}

lv2::Atom status_atom(Lv2Host& host) {
    return atom_of(message_in(host.sequence("to_editor"), "urn:maxflat:Status"));
}

std::optional<lv2::StatusMessage> status_of(Lv2Host& host) {
    return read_status(status_atom(host), urids());
}

/// What an editor has received.
struct Received {
    std::optional<std::uint64_t> next_frame;
    int gaps = 0;
    /// Both inputs, then both outputs.
    Channels audio{4};

    void add_last_run(Lv2Host& host) {
        LV2_ATOM_SEQUENCE_FOREACH(host.sequence("to_editor"), event) {
            if (const auto message = read_audio(atom_of(&event->body), urids())) {
                const editor::AudioBlock& block = message->block;
                gaps += next_frame && next_frame != block.first_frame ? 1 : 0;
                next_frame = block.first_frame.value() + block.input[0].size();
                for (std::size_t channel = 0; channel < 2; ++channel) {
                    std::ranges::copy(block.input.at(channel), std::back_inserter(audio[channel]));
                    std::ranges::copy(block.output.at(channel),
                                      std::back_inserter(audio[2 + channel]));
                }
            }
        }
    }
};

/// One property, found by LV2's own code.
template <typename Atom>
const Atom& property(const LV2_Atom* object, const char* key) {
    const LV2_Atom* found = nullptr;
    if (object != nullptr) {
        lv2_atom_object_get(reinterpret_cast<const LV2_Atom_Object*>(object), urid(key), &found, 0);
    }
    if (found == nullptr) {
        throw std::runtime_error(std::string("no ") + key);
    }
    return *reinterpret_cast<const Atom*>(found);
}

Samples samples_in(const LV2_Atom* message) {
    const auto& vector = property<LV2_Atom_Vector>(message, "urn:maxflat:samples");
    const std::span samples(reinterpret_cast<const float*>(&vector + 1),
                            (vector.atom.size - sizeof vector.body) / sizeof(float));
    return {samples.begin(), samples.end()};
}

TEST(Feed, CarriesTheInputAndTheOutputEvenInPlace) {
    Lv2Host host("urn:maxflat:stereo", 44100);
    const Channels input{Tone{700, -6}.next(8192), Tone{3000, -12}.next(8192)};
    Channels audio = input;
    const std::array<float*, 2> buffers{audio[0].data(), audio[1].data()};
    host.connect_audio(std::array<const float*, 2>{buffers[0], buffers[1]}, buffers);
    listen(host);
    host.run(8192);

    const LV2_Atom* const message = message_in(host.sequence("to_editor"));
    EXPECT_EQ(property<LV2_Atom_Float>(message, LV2_PARAMETERS__sampleRate).body, 44100);
    EXPECT_EQ(property<LV2_Atom_Int>(message, "urn:maxflat:channels").body, 2);
    Received received;
    received.add_last_run(host);
    EXPECT_EQ(received.audio, (Channels{input[0], input[1], audio[0], audio[1]}));
    EXPECT_EQ(received.gaps, 0);
    EXPECT_EQ(audio, Lv2Host("urn:maxflat:stereo", 44100).process(input, 8192));
}

/// Splits each block in three and, as Carla does, passes on only what the last run wrote.
Received received_from_split_blocks(std::int32_t block_frames, bool tells_length, Channels& sent) {
    Lv2Host host("urn:maxflat:stereo");
    const std::array<LV2_Options_Option, 2> options{
        {{LV2_OPTIONS_INSTANCE, 0, urid(LV2_BUF_SIZE__nominalBlockLength), sizeof block_frames,
          urid(LV2_ATOM__Int), &block_frames}}};
    if (tells_length) {
        static_cast<const LV2_Options_Interface*>(
            lilv_instance_get_extension_data(host.instance(), LV2_OPTIONS__interface))
            ->set(lilv_instance_get_handle(host.instance()), options.data());
    }
    listen(host);
    Received received;
    Tone tone{700, -6};
    for (std::size_t block = 0; block < 10; ++block) {
        for (const std::size_t frames : {1 + block, std::size_t{20}, block_frames - 21 - block}) {
            const Channels input(2, tone.next(frames));
            const Channels output = host.process(input, frames);
            for (std::size_t i = 0; i < 4; ++i) {
                std::ranges::copy((i < 2 ? input : output)[i % 2], std::back_inserter(sent[i]));
            }
        }
        received.add_last_run(host);
    }
    return received;
}

TEST(Feed, LosesNothingWhenCarlaSplitsItsBlocks) {
    for (const std::int32_t block_frames : {64, 1024, 4096}) {
        Channels sent(4);
        const Received received = received_from_split_blocks(block_frames, true, sent);
        EXPECT_EQ(received.gaps, 0) << block_frames;
        EXPECT_TRUE(received.audio == sent) << block_frames;
    }
}

TEST(Feed, ShowsWhereAHostHasLostAudio) {
    Channels sent(4);
    EXPECT_EQ(received_from_split_blocks(256, false, sent).gaps, 9);
}

TEST(Feed, CarriesACrossoversSumAndThePeakOfEachBand) {
    for (const char* uri : {"urn:maxflat:crossover", "urn:maxflat:linear-crossover"}) {
        Lv2Host host(uri);
        Tone tone{40, -6};
        listen(host);
        host.set("level1", -6).process(Channels(2, tone.next(24000)));
        listen(host);
        const Channels output = host.process(Channels(2, tone.next(256)));
        Received received;
        received.add_last_run(host);
        EXPECT_EQ(received.audio[2], output[0]) << uri;
        const auto peaks = status_of(host).value().activity.band_peaks;
        EXPECT_NEAR(20 * std::log10(peaks[0]), -12, 0.1) << uri;
        // A Linkwitz-Riley high-pass of order 4 at 200 Hz passes W^4 / (1 + W^4), with W = 1/5.
        EXPECT_NEAR(20 * std::log10(peaks[1]), -6 - 55.9, 0.5) << uri;
        EXPECT_EQ(peaks[3], 0) << uri;
    }
}

TEST(Feed, SendsOnlyWhileAnEditorKeepsAsking) {
    Lv2Host host("urn:maxflat:mono");
    const auto sends = [&] {
        host.process(Samples(4800), 4800);
        return message_in(host.sequence("to_editor")) != nullptr;
    };
    EXPECT_FALSE(sends());
    host.send(0, object_atom("urn:example:Other"));
    EXPECT_FALSE(sends());
    host.send(0, object_atom("urn:example:Other"));
    listen(host);
    for (int tenth = 0; tenth < 10; ++tenth) {
        EXPECT_TRUE(sends()) << tenth;
    }
    EXPECT_FALSE(sends());
}

TEST(Feed, ReportsTheControlsAsTheFilterTakesThem) {
    using enum ControlId;
    Lv2Host host("urn:maxflat:mono");
    listen(host);
    host.set("frequency", 1e9F).set("order", 6.6F).set("gain", NAN).set("mix", 40).run(0);
    EXPECT_EQ(status_of(host).value().settings,
              Settings().set(frequency, 30000).set(order, 7).set(mix, 40));
}

TEST(Feed, ReportsSixtyTimesASecondWhateverTheBlockSize) {
    for (const std::size_t frames : {1, 100, 800}) {
        Lv2Host host("urn:maxflat:mono");
        listen(host);
        int reports = 0;
        for (std::size_t done = 0; done < 96000; done += frames) {
            host.process(Samples(frames), frames);
            reports += status_of(host) ? 1 : 0;
        }
        EXPECT_EQ(reports, 60) << "for the second that a request lasts, in blocks of " << frames;
    }
}

TEST(Feed, ReportsTheModulationAndAnEnvelopeThatHasNoDepth) {
    Lv2Host host("urn:maxflat:mono");
    host.set("lfo_depth", 2).set("lfo_rate", 0.5F).set("envelope_sensitivity", 0);
    listen(host);
    host.process(Tone{700, -12}.next(24000));
    listen(host);
    host.run(0);
    const Activity activity = status_of(host).value().activity;
    EXPECT_NEAR(activity.lfo_cycles, 0.25, 1e-3);
    EXPECT_NEAR(activity.octaves, 2, 1e-3);
    EXPECT_NEAR(activity.envelope, 0.251, 1e-3);
}

/// Exactly this large, so that AddressSanitizer sees a step beyond it.
std::vector<std::uint32_t> buffer_of(std::size_t bytes, LV2_Atom atom = {}) {
    std::vector<std::uint32_t> words(bytes / 4);
    std::memcpy(words.data(), &atom, std::min(bytes, sizeof atom));
    return words;
}

/// Runs a block through these atom buffers with an editor listening, and checks the sound.
void run_with(void* input, void* output, bool features = true) {
    Lv2Host host("urn:maxflat:mono", 48000, {.features = features});
    if (features) {
        listen(host);
        host.run(0);
    }
    lilv_instance_connect_port(host.instance(), host.index("from_editor"), input);
    lilv_instance_connect_port(host.instance(), host.index("to_editor"), output);
    const Samples tone = Tone{700, -6}.next(256);
    EXPECT_EQ(host.process(tone), Lv2Host("urn:maxflat:mono").process(tone));
}

TEST(Feed, LeavesOddBuffersAlone) {
    run_with(nullptr, nullptr);

    auto one_float = buffer_of(4);
    run_with(one_float.data(), one_float.data(), false);
    EXPECT_EQ(one_float, buffer_of(4));

    auto shared_empty_atom = buffer_of(8);
    run_with(shared_empty_atom.data(), shared_empty_atom.data());
    EXPECT_EQ(shared_empty_atom, buffer_of(8));

    auto other_type = buffer_of(64, {56, urid(LV2_ATOM__String)});
    run_with(other_type.data(), other_type.data());
    EXPECT_EQ(other_type, buffer_of(64, {56, urid(LV2_ATOM__String)}));

    auto tiny_chunk = buffer_of(16, {8, urid(LV2_ATOM__Chunk)});
    run_with(nullptr, tiny_chunk.data());
    EXPECT_EQ(tiny_chunk, buffer_of(16, {8, urid(LV2_ATOM__Chunk)}));
}

TEST(Feed, TakesAnOutputOfTypeZeroAsCarlaOffersIt) {
    auto output = buffer_of(4096, {4096, 0});
    run_with(nullptr, output.data());
    const auto* const sequence = reinterpret_cast<const LV2_Atom_Sequence*>(output.data());
    ASSERT_EQ(sequence->atom.type, urid(LV2_ATOM__Sequence));
    EXPECT_EQ(samples_in(message_in(sequence)).size(), 2 * 256U);
}

TEST(Feed, DropsWhatDoesNotFit) {
    for (const auto& [bytes, frames] :
         {std::pair{16U, 0U}, {136U, 0U}, {144U, 1U}, {1024U, 111U}}) {
        auto output = buffer_of(bytes, {bytes, urid(LV2_ATOM__Chunk)});
        run_with(nullptr, output.data());
        const auto* const sequence = reinterpret_cast<const LV2_Atom_Sequence*>(output.data());
        EXPECT_EQ(sequence->atom.type, urid(LV2_ATOM__Sequence));
        EXPECT_LE(sizeof(LV2_Atom) + sequence->atom.size, bytes);
        const LV2_Atom* const message = message_in(sequence);
        EXPECT_EQ(message == nullptr ? 0 : samples_in(message).size(), 2 * frames);
    }
}

TEST(Messages, AnEventThatClaimsTooMuchEndsTheSearch) {
    for (const std::uint32_t claim : {17U, 0x7FFFFFFFU, 0xFFFFFFF0U, 0xFFFFFFFFU}) {
        auto input = buffer_of(48, {40, urid(LV2_ATOM__Sequence)});
        input[6] = claim;
        EXPECT_FALSE(lv2::peek_event(
            events_in(reinterpret_cast<LV2_Atom_Sequence*>(input.data()), urids())));
    }
}

TEST(Messages, TheEditorReadsOnlyAWholeMessage) {
    Lv2Host host("urn:maxflat:mono");
    listen(host);
    const Samples output = host.process(Samples{1, 0, 0});
    const lv2::Atom atom = atom_of(message_in(host.sequence("to_editor")));

    const auto heard = read_audio(atom, urids()).value().block.output[0];
    EXPECT_EQ(Samples(heard.begin(), heard.end()), output);
    EXPECT_FALSE(read_status(atom, urids()));
    for (std::size_t size = 0; size < atom.body.size(); ++size) {
        EXPECT_FALSE(read_audio({atom.type, atom.body.first(size)}, urids())) << size;
    }
}

TEST(Messages, TheEditorReadsOnlyAWholeStatusWithAFiniteActivity) {
    Lv2Host host("urn:maxflat:mono");
    listen(host);
    host.run(0);
    const lv2::Atom atom = status_atom(host);
    ASSERT_TRUE(read_status(atom, urids()));
    EXPECT_FALSE(read_audio(atom, urids()));
    const std::size_t padding = controls.size() % 2 * sizeof(float);
    for (std::size_t size = 0; size < atom.body.size() - padding; ++size) {
        EXPECT_FALSE(read_status({atom.type, atom.body.first(size)}, urids())) << size;
    }
    LV2_Atom_Sequence* const sequence = host.sequence("to_editor");
    lv2_atom_sequence_clear(sequence);
    write_message({sequence, 1024}, lv2::StatusMessage{{}, {.octaves = NAN}}, urids());
    EXPECT_EQ(status_atom(host).body.size(), atom.body.size());
    EXPECT_FALSE(status_of(host));
}

} // namespace
} // namespace maxflat::test
