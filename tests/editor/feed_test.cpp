// The audio that the built plugin sends to an editor.
#include "editor/tone.hpp"
#include "lv2/atoms.hpp"
#include "lv2/messages.hpp"
#include "support/lv2_host.hpp"

#include <gtest/gtest.h>
#include <lv2/atom/util.h>

#include <cstring>

namespace maxflat::test {
namespace {

LV2_URID urid(const char* uri) {
    return Lv2World::built().map(uri);
}

lv2::Urids urids() {
    return lv2::Urids(*Lv2World::built().urid_map());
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

std::span<const std::byte> bytes_of(const LV2_Atom* atom) {
    return {reinterpret_cast<const std::byte*>(atom),
            atom != nullptr ? lv2_atom_total_size(atom) : 0};
}

std::span<const std::byte> status_bytes(Lv2Host& host) {
    return bytes_of(message_in(host.sequence("to_editor"), "urn:maxflat:Status"));
}

std::optional<lv2::StatusMessage> status_of(Lv2Host& host) {
    return read_status_message(status_bytes(host), urids());
}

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

Samples joined(const Channels& parts) {
    Samples all;
    for (const Samples& part : parts) {
        all.insert(all.end(), part.begin(), part.end());
    }
    return all;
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
    EXPECT_EQ(samples_in(message), joined({joined(input), joined(audio)}));
    EXPECT_EQ(audio, Lv2Host("urn:maxflat:stereo", 44100).process(input, 8192));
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
    EXPECT_EQ(status_of(host).value().heard,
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
         {std::pair{16U, 0U}, {112U, 0U}, {120U, 1U}, {1024U, 114U}}) {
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
    for (const std::uint32_t claim : {9U, 0x7FFFFFFFU, 0xFFFFFFF0U, 0xFFFFFFFFU}) {
        auto input = buffer_of(48, {40, urid(LV2_ATOM__Sequence)});
        input[6] = claim;
        EXPECT_FALSE(has_listen_request(
            lv2::events_in(*reinterpret_cast<LV2_Atom_Sequence*>(input.data())), urids()));
    }
}

TEST(Messages, TheEditorReadsOnlyAWholeMessage) {
    Lv2Host host("urn:maxflat:mono");
    listen(host);
    const Samples output = host.process(Samples{1, 0, 0});
    const auto bytes = bytes_of(message_in(host.sequence("to_editor")));

    const auto heard = read_audio_message(bytes, urids()).value().block.output[0];
    EXPECT_EQ(Samples(heard.begin(), heard.end()), output);
    for (std::size_t size = 0; size < bytes.size(); ++size) {
        EXPECT_FALSE(read_audio_message(bytes.first(size), urids())) << size;
    }
    constexpr std::size_t rate_word = 8;
    for (std::size_t word = 0; word < bytes.size() / 4 - 2 * output.size(); ++word) {
        std::vector damaged(bytes.begin(), bytes.end());
        damaged[4 * word] ^= std::byte{0x20};
        EXPECT_EQ(read_audio_message(damaged, urids()).has_value(), word == rate_word) << word;
    }
}

TEST(Messages, TheEditorReadsOnlyAWholeStatusWithAFiniteActivity) {
    Lv2Host host("urn:maxflat:mono");
    listen(host);
    host.run(0);
    const auto bytes = status_bytes(host);
    ASSERT_TRUE(read_status_message(bytes, urids()));
    EXPECT_FALSE(read_audio_message(bytes, urids()));
    for (std::size_t size = 0; size < bytes.size(); ++size) {
        EXPECT_FALSE(read_status_message(bytes.first(size), urids())) << size;
    }
    LV2_Atom_Sequence& sequence = *host.sequence("to_editor");
    lv2_atom_sequence_clear(&sequence);
    add_status_message(sequence, 1024, {{}, {.octaves = NAN}}, urids());
    EXPECT_EQ(status_bytes(host).size(), bytes.size());
    EXPECT_FALSE(status_of(host));
}

} // namespace
} // namespace maxflat::test
