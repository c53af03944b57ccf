// The containers, file types, sample formats and speaker layouts that the renderer knows.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace maxflat {

/// `wave` includes RF64, and `rifx` is big-endian WAV.
enum class Container { other, wave, rifx, wave64, aiff, caf, au, flac, ogg, mp3, mp4 };

struct SampleFormat {
    std::string_view name;
    std::size_t bytes;
    /// Of the integers that it is made from; 0 for floats.
    int bits;
    /// What libsndfile, WAV, AU and AIFF-C call it.
    int sndfile_code;
    int wave_code;
    int au_code;
    std::string_view aiff_code{};
};

/// A type of file that can be written. Its lists have a space before and after each word.
struct FileType {
    std::string_view extensions;
    std::string_view name;
    Container container;
    /// FFmpeg's name for it, or "pcm".
    std::string_view codec = "pcm";
    /// None in a lossy type.
    std::string_view sample_formats = " 8 16 24 32 float double ulaw alaw ";

    [[nodiscard]] bool is_lossy() const noexcept { return sample_formats.empty(); }
};

/// What a reader finds out about its sound.
struct SoundFormat {
    int rate_hz = 0;
    std::size_t channels = 0;
    /// The name of the sample format that holds it; "16" for a lossy codec.
    std::string_view samples;
    std::string_view codec = "pcm";
    bool is_lossy = false;
    /// In bits a second; 0 if unknown.
    std::int64_t bit_rate = 0;
    /// The length, if it is certain, and else an estimate or 0.
    std::optional<std::int64_t> frames{};
    double seconds = 0;
};

/// The extension is in any letter case, with or without its dot. Of several types that share it,
/// the one with this codec, or else the usual one. Null if there is none.
[[nodiscard]] const FileType* find_file_type(std::string_view extension,
                                             std::string_view codec = "");
inline constexpr const char* usual_extensions =
    "wav, aiff, flac, ogg, opus, mp3, m4a, caf, w64, rf64 or au";

/// As --format takes it. Throws BadValue.
[[nodiscard]] const SampleFormat& parse_sample_format(std::string_view text);
/// By a field, such as `&SampleFormat::sndfile_code`, and the size unless that is 0. Null if none.
[[nodiscard]] const SampleFormat* find_sample_format(int SampleFormat::*field, int code,
                                                     std::size_t bytes = 0) noexcept;
/// The one asked for, which the type must hold; else the source's, or the nearest that it holds.
[[nodiscard]] const SampleFormat&
choose_sample_format(const FileType& type, const SoundFormat& source, const SampleFormat* asked);
/// Throws std::runtime_error, saying that the type cannot hold these channels at this rate.
[[noreturn]] void refuse_sound(const FileType& type, const SoundFormat& sound,
                               std::int64_t bit_rate = 0);

/// A speaker layout is WAV's mask, with a bit for each speaker in the order of the channels; 0
/// names none. This is the one that FLAC and Ogg assume for one to eight channels.
[[nodiscard]] std::uint32_t usual_speakers(std::size_t channels) noexcept;
/// Whether a file that does not name these speakers would be played on them all the same.
[[nodiscard]] bool are_usual_speakers(std::uint32_t mask) noexcept;

} // namespace maxflat
