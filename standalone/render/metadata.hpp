// All that a sound file holds besides its samples, and what becomes of that in each type of file.
// The same container gets the source's chunks as they are. Another gets the tags, cue points and
// speakers in its own form, and the rest is reported as lost.
#pragma once

#include "standalone/render/chunks.hpp"
#include "standalone/render/tags.hpp"

namespace maxflat {

/// A cue point or a chapter. Its places are in frames.
struct Marker {
    std::int64_t start;
    std::int64_t end;
    std::string name;
};

struct Metadata {
    /// The source's, as in FileStructure.
    Container container = Container::other;
    Chunks chunks{};
    std::string end_tags{};

    Tags tags{};
    std::vector<Marker> cues{};
    std::vector<Marker> chapters{};
    /// A mask, as in usual_speakers().
    std::uint32_t speakers = 0;
    /// A layout that no mask can express: ambisonics, or speakers in another order.
    bool has_other_layout = false;
    /// What no type of file keeps, such as "video".
    std::set<std::string> unwritable{};

    /// Takes the tags, cue points and speakers from `chunks`.
    void read_chunks();
    /// For a container that has chunks: all but the format and the samples.
    [[nodiscard]] Chunks chunks_for(Container target) const;
    /// What this type has no place for, in words; empty if nothing.
    [[nodiscard]] std::string losses_in(const FileType& type, std::size_t channels) const;
};

/// The name in Tags::fields for what FFmpeg or CAF calls a tag.
[[nodiscard]] std::string field_name(std::string_view name);

/// The comment in which FLAC holds a mask of speakers.
inline constexpr const char* speakers_field = "WAVEFORMATEXTENSIBLE_CHANNEL_MASK";

} // namespace maxflat
