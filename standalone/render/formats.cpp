#include "standalone/render/formats.hpp"

#include "text/spelling.hpp"
#include "text/values.hpp"

#include <sndfile.h>

#include <algorithm>
#include <array>
#include <bit>

namespace maxflat {
namespace {

constexpr auto file_types = std::to_array<FileType>({
    {" wav wave bwf ", "WAV", Container::wave},
    {" rf64 ", "RF64", Container::wave},
    {" w64 ", "Wave64", Container::wave64},
    {" aiff aif aifc ", "AIFF", Container::aiff},
    {" caf ", "CAF", Container::caf},
    {" au snd ", "AU", Container::au},
    {" flac ", "FLAC", Container::flac, "flac", " 8 16 24 "},
    {" ogg oga ", "Ogg Vorbis", Container::ogg, "vorbis", ""},
    {" opus ogg oga ", "Opus", Container::ogg, "opus", ""},
    {" ogg oga ", "Ogg FLAC", Container::ogg, "flac", " 16 24 "},
    {" mp3 ", "MP3", Container::mp3, "mp3", ""},
    {" m4a m4b ", "AAC", Container::mp4, "aac", ""},
    {" m4a m4b ", "ALAC", Container::mp4, "alac", " 16 24 "},
});

constexpr auto sample_formats = std::to_array<SampleFormat>({
    {"8", 1, 8, SF_FORMAT_PCM_S8, 1, 2},
    {"16", 2, 16, SF_FORMAT_PCM_16, 1, 3},
    {"24", 3, 24, SF_FORMAT_PCM_24, 1, 4},
    {"32", 4, 32, SF_FORMAT_PCM_32, 1, 5},
    {"float", 4, 0, SF_FORMAT_FLOAT, 3, 6, "fl32"},
    {"double", 8, 0, SF_FORMAT_DOUBLE, 3, 7, "fl64"},
    {"ulaw", 1, 16, SF_FORMAT_ULAW, 7, 1, "ulaw"},
    {"alaw", 1, 16, SF_FORMAT_ALAW, 6, 27, "alaw"},
});

/// Our names, and what sox, ffmpeg and sound engineers call the same.
constexpr auto other_names = std::to_array<std::pair<std::string_view, std::string_view>>({
    {" 8bit 8bits s8 u8 pcm8 int8 ", "8"},
    {" 16bit 16bits s16 pcm16 int16 ", "16"},
    {" 24bit 24bits s24 pcm24 int24 ", "24"},
    {" 32bit 32bits s32 pcm32 int32 ", "32"},
    {" f32 flt float32 32float 32bitfloat ", "float"},
    {" f64 dbl float64 64 64bit 64bitfloat ", "double"},
    {" mulaw ", "ulaw"},
});

bool lists(std::string_view list, const std::string& word) {
    return word.find(' ') == std::string::npos && list.find(' ' + word + ' ') != std::string::npos;
}

} // namespace

const FileType* find_file_type(std::string_view extension, std::string_view codec) {
    const std::string word = plain(extension.substr(extension.starts_with('.') ? 1 : 0));
    const FileType* found = nullptr;
    for (const FileType& type : file_types) {
        if (lists(type.extensions, word) && (found == nullptr || type.codec == codec)) {
            found = &type;
        }
    }
    return found;
}

const SampleFormat& parse_sample_format(std::string_view text) {
    std::string name = folded(text);
    for (const auto& [others, ours] : other_names) {
        name = lists(others, name) ? std::string(ours) : name;
    }
    for (const SampleFormat& each : sample_formats) {
        if (each.name == name) {
            return each;
        }
    }
    throw BadValue("format: " + in_quotes(text) +
                   (find_file_type(text) != nullptr
                        ? " is a type of file, which OUT's extension or --extension chooses"
                        : " is not a sample format") +
                   "; use 8, 16, 24, 32, float, double, ulaw or alaw");
}

const SampleFormat* find_sample_format(int SampleFormat::*field, int code,
                                       std::size_t bytes) noexcept {
    const auto* found = std::find_if(sample_formats.begin(), sample_formats.end(), [&](auto& each) {
        return each.*field == code && (bytes == 0 || each.bytes == bytes);
    });
    return found != sample_formats.end() ? found : nullptr;
}

const SampleFormat& choose_sample_format(const FileType& type, const SoundFormat& source,
                                         const SampleFormat* asked) {
    const SampleFormat& wanted = asked != nullptr ? *asked : parse_sample_format(source.samples);
    if (lists(type.sample_formats, std::string(wanted.name))) {
        return wanted;
    }
    if (asked != nullptr) {
        throw std::runtime_error(std::string(type.name) + " cannot hold the format " +
                                 std::string(asked->name) + "; leave --format out, or write WAV");
    }
    return parse_sample_format(wanted.bytes == 1 && !type.is_lossy() ? "16" : "24");
}

void refuse_sound(const FileType& type, const SoundFormat& sound, std::int64_t bit_rate) {
    throw std::runtime_error(
        std::string(type.name) + " cannot hold " + std::to_string(sound.channels) +
        (sound.channels == 1 ? " channel at " : " channels at ") + std::to_string(sound.rate_hz) +
        (bit_rate != 0 ? " Hz in " + std::to_string(bit_rate / 1000) + " kbit/s; change --bitrate"
                       : " Hz; write WAV"));
}

std::uint32_t usual_speakers(std::size_t channels) noexcept {
    // Mono, stereo, 3.0, quad, 5.0, 5.1, 6.1 and 7.1.
    constexpr std::array<std::uint32_t, 9> masks{0, 0x4, 0x3, 0x7, 0x33, 0x37, 0x3F, 0x70F, 0x63F};
    return channels < masks.size() ? masks[channels] : 0;
}

bool are_usual_speakers(std::uint32_t mask) noexcept {
    // Players do not tell 5.0 and 5.1 with surrounds at the sides from those with them behind.
    return (mask != 0 && mask == usual_speakers(std::popcount(mask))) || mask == 0x607 ||
           mask == 0x60F;
}

} // namespace maxflat
