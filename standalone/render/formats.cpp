#include "standalone/render/formats.hpp"

#include "text/spelling.hpp"
#include "text/values.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace maxflat {
namespace {

// The lossy ones come to about 190 kbit/s for stereo music.
constexpr auto file_types = std::to_array<FileType>({
    {" wav wave bwf ", "WAV", SF_FORMAT_WAV},
    {" rf64 ", "RF64", SF_FORMAT_RF64},
    {" w64 ", "Wave64", SF_FORMAT_W64},
    {" aiff aif aifc ", "AIFF", SF_FORMAT_AIFF},
    {" caf ", "CAF", SF_FORMAT_CAF},
    {" au snd ", "AU", SF_FORMAT_AU},
    {" flac ", "FLAC", SF_FORMAT_FLAC},
    {" ogg oga ", "Ogg Vorbis", SF_FORMAT_OGG, SF_FORMAT_VORBIS, 0.4},
    {" opus ", "Opus", SF_FORMAT_OGG, SF_FORMAT_OPUS, 0.64},
    {" mp3 ", "MP3", SF_FORMAT_MPEG, SF_FORMAT_MPEG_LAYER_III, 0.2},
});

constexpr auto sample_formats = std::to_array<SampleFormat>({
    {"8", SF_FORMAT_PCM_S8, 1, 8},
    {"8", SF_FORMAT_PCM_U8, 1, 8},
    {"16", SF_FORMAT_PCM_16, 2, 16},
    {"24", SF_FORMAT_PCM_24, 3, 24},
    {"32", SF_FORMAT_PCM_32, 4, 32},
    {"float", SF_FORMAT_FLOAT, 4, 0},
    {"double", SF_FORMAT_DOUBLE, 8, 0},
    {"ulaw", SF_FORMAT_ULAW, 1, 16},
    {"alaw", SF_FORMAT_ALAW, 1, 16},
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

bool holds(const FileType& type, int encoding, int channels = 1, int rate_hz = 48000) noexcept {
    const SF_INFO info{0, rate_hz, channels, type.container | encoding, 0, 0};
    return sf_format_check(&info) == SF_TRUE;
}

const SampleFormat* held_by(const FileType& type, std::string_view name) noexcept {
    const auto* found = std::find_if(sample_formats.begin(), sample_formats.end(), [&](auto& each) {
        return each.name == name && holds(type, each.encoding);
    });
    return found != sample_formats.end() ? found : nullptr;
}

/// A compressed source gets what it decodes to.
std::string_view name_for(int format) noexcept {
    if (const SampleFormat* same = find_sample_format(format)) {
        return same->name;
    }
    const int encoding = format & SF_FORMAT_SUBMASK;
    if (encoding == SF_FORMAT_ALAC_20 || encoding == SF_FORMAT_ALAC_24 ||
        encoding == SF_FORMAT_DWVW_24) {
        return "24";
    }
    return encoding == SF_FORMAT_ALAC_32 ? "32" : "16";
}

SampleFormat nearest_held(const FileType& type, int source_format) {
    if (type.codec != 0) {
        return {type.name, type.codec, 0, 0};
    }
    const std::string_view name = name_for(source_format);
    const SampleFormat* same = held_by(type, name);
    return same != nullptr ? *same : parse_sample_format(name.ends_with("law") ? "16" : "24");
}

} // namespace

const FileType* find_file_type(std::string_view extension) {
    const std::string word = plain(extension.substr(extension.starts_with('.') ? 1 : 0));
    const auto* found = std::find_if(file_types.begin(), file_types.end(),
                                     [&](auto& each) { return lists(each.extensions, word); });
    return found != file_types.end() ? found : nullptr;
}

std::string_view usual_extensions() noexcept {
    return "wav, aiff, flac, ogg, opus, mp3, caf, w64, rf64 or au";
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

const SampleFormat* find_sample_format(int format) noexcept {
    const auto* found = std::find_if(sample_formats.begin(), sample_formats.end(), [&](auto& each) {
        return each.encoding == (format & SF_FORMAT_SUBMASK);
    });
    return found != sample_formats.end() ? found : nullptr;
}

SampleFormat choose_sample_format(const FileType& type, const SF_INFO& source,
                                  const SampleFormat* asked) {
    const std::string refusal = std::string(type.name) + " cannot hold ";
    const SampleFormat* held = asked != nullptr ? held_by(type, asked->name) : nullptr;
    if (asked != nullptr && held == nullptr) {
        throw std::runtime_error(refusal + "the format " + std::string(asked->name) +
                                 "; leave --format out, or write WAV");
    }
    const SampleFormat format = held != nullptr ? *held : nearest_held(type, source.format);
    if (!holds(type, format.encoding, source.channels, source.samplerate)) {
        throw std::runtime_error(refusal + std::to_string(source.channels) + " channels at " +
                                 std::to_string(source.samplerate) + " Hz; write WAV");
    }
    return format;
}

std::vector<std::size_t> channel_places(int format, std::size_t channels) {
    const int encoding = format & SF_FORMAT_SUBMASK;
    // Vorbis and Opus have the centre second and the LFE last; libsndfile leaves them there.
    if (encoding == SF_FORMAT_VORBIS || encoding == SF_FORMAT_OPUS) {
        const std::array<std::vector<std::size_t>, 5> surrounds{{{0, 2, 1},
                                                                 {0, 2, 1, 3, 4},
                                                                 {0, 2, 1, 5, 3, 4},
                                                                 {0, 2, 1, 6, 5, 3, 4},
                                                                 {0, 2, 1, 7, 5, 6, 3, 4}}};
        for (const std::vector<std::size_t>& places : surrounds) {
            if (places.size() == channels) {
                return places;
            }
        }
    }
    std::vector<std::size_t> places(channels);
    std::iota(places.begin(), places.end(), 0);
    return places;
}

} // namespace maxflat
