// Looks over a sound file before it is decoded: whether it is whole, and where its metadata is.
// The decoders read what there is of a file without complaint, and pass over most metadata.
#pragma once

#include "standalone/render/chunks.hpp"

namespace maxflat {

struct FileStructure {
    Container container = Container::other;
    /// Also FLAC's cue sheet and application blocks, and AU's annotation.
    Chunks chunks{};
    bool has_skipped_chunk = false;
    /// The ID3v2 tag before MP3 or FLAC, and the APE and ID3v1 tags after them.
    std::string start_tag{};
    std::string end_tags{};

    /// In bytes. There is no size if the file does not state one.
    std::int64_t sound_start = 0;
    std::optional<std::int64_t> sound_size{};
    /// MP3 at a bit rate that its frames do not name, which FFmpeg does not read.
    bool is_free_format = false;
    /// Where the last Ogg page says that the sound ends.
    std::int64_t last_granule = 0;

    /// Why it is not whole, such as "it is truncated: ..."; empty if it is.
    std::string damage{};
    /// An Ogg stream that stops after a whole page, but not after one that is marked as the last.
    bool lacks_end_mark = false;
};

/// How many of a file's first bytes container_of() needs.
inline constexpr std::size_t opening_bytes = 12;
[[nodiscard]] Container container_of(std::string_view opening) noexcept;

/// Not for a stream. Throws std::runtime_error if it is damaged before the first sample.
[[nodiscard]] FileStructure inspect(ByteFile& file);

/// For so many bytes after the stated end. Empty if they are few enough to be an appended tag.
[[nodiscard]] std::string damage_from_stray_bytes(std::int64_t count);

} // namespace maxflat
