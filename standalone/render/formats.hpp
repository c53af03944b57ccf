// The types of file that can be written, and the formats of their samples.
#pragma once

#include <sndfile.h>

#include <cstddef>
#include <string_view>
#include <vector>

namespace maxflat {

struct FileType {
    /// With a space at each end.
    std::string_view extensions;
    std::string_view name;
    /// libsndfile's major format.
    int container;
    /// A lossy type's one encoding, and how hard it compresses, from 0 to 1.
    int codec = 0;
    double compression = 0;
};

struct SampleFormat {
    std::string_view name;
    /// libsndfile's subtype.
    int encoding;
    /// In a WAV file.
    std::size_t bytes;
    /// Of the integers that it is made from; 0 for one that takes floats.
    int bits;
};

/// In any letter case, with or without its dot. Null if there is none.
[[nodiscard]] const FileType* find_file_type(std::string_view extension);
/// For a message.
[[nodiscard]] std::string_view usual_extensions() noexcept;

/// As --format takes it. Throws BadValue.
[[nodiscard]] const SampleFormat& parse_sample_format(std::string_view text);
/// Null for an encoding that is compressed.
[[nodiscard]] const SampleFormat* find_sample_format(int format) noexcept;

/// The one asked for, if any; else the source's, or the nearest that the type holds. Throws
/// std::runtime_error if the type cannot hold the one asked for, or the source's channels or rate.
[[nodiscard]] SampleFormat choose_sample_format(const FileType& type, const SF_INFO& source,
                                                const SampleFormat* asked);

/// Where in a frame of this encoding each channel is, counting the channels in WAV's order.
[[nodiscard]] std::vector<std::size_t> channel_places(int format, std::size_t channels);

} // namespace maxflat
