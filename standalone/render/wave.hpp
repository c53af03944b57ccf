// The WAV container around libsndfile's samples. Its own cannot go down a pipe, drops the names of
// cue points and a recorder's iXML, and must be told at the start whether it will pass 4 GiB.
#pragma once

#include "standalone/render/formats.hpp"
#include "standalone/render/metadata.hpp"

namespace maxflat {

/// Whether the format among these chunks is uncompressed, with no padding in a frame.
[[nodiscard]] bool has_plain_samples(const Chunks& chunks) noexcept;

/// A WAV file with these chunks and no samples, from which libsndfile can tell what they say.
[[nodiscard]] ByteFile empty_wave(const Chunks& chunks);

class WaveContainer {
public:
    /// Writes the header. `frames` is how many will follow, if that is certain.
    WaveContainer(ByteFile& file, const SF_INFO& info, const Metadata& metadata,
                  std::optional<std::int64_t> frames);

    /// After the samples. Adds what metadata has come since, and the true sizes, but not to a pipe.
    void finish(const Metadata& metadata);

private:
    [[nodiscard]] std::string header(std::optional<std::uint64_t> sound_size,
                                     std::size_t trailer_size = 0) const;

    ByteFile& file_;
    std::uint64_t frame_bytes_;
    bool is_always_rf64_;
    bool has_room_for_rf64_;
    Chunks chunks_;
    std::size_t source_chunks_;
    std::int64_t sound_start_ = 0;
};

} // namespace maxflat
