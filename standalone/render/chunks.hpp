// The chunks of WAV and AIFF files. libsndfile passes over most of them, takes a file that is cut
// short for a whole one, and stops at the made-up length of a stream.
#pragma once

#include "standalone/render/byte_file.hpp"

#include <bit>
#include <optional>
#include <vector>

namespace maxflat {

/// A size that stands for "too long to say here", or for "unknown".
inline constexpr std::uint64_t unsaid_size = 0xFFFFFFFF;

/// What streams say for a size: sox a little under 2 GiB, arecord 2 GiB, ffmpeg 4 GiB less a byte.
[[nodiscard]] bool is_made_up(std::int64_t size) noexcept;

[[nodiscard]] std::uint64_t number_in(std::string_view bytes, std::size_t offset, std::size_t size,
                                      std::endian order = std::endian::little) noexcept;
[[nodiscard]] std::string bytes_of(std::uint64_t number, std::size_t size,
                                   std::endian order = std::endian::little);

struct Chunk {
    std::string id;
    std::string data;

    /// With its size and padding.
    [[nodiscard]] std::string bytes(std::endian order = std::endian::little) const;
};

using Chunks = std::vector<Chunk>;

/// The first of this id, or null.
[[nodiscard]] const Chunk* find_chunk(const Chunks& chunks, std::string_view id) noexcept;

/// Walks through a file once, so that it serves a stream too. Failures throw std::runtime_error.
class ChunkReader {
public:
    /// How many bytes at the start of a file say whether it has chunks.
    static constexpr std::size_t opening_bytes = 12;
    [[nodiscard]] static bool is_wave(std::string_view opening) noexcept;
    [[nodiscard]] static bool is_aiff(std::string_view opening) noexcept;

    /// Reads on from the opening to the samples, and stops there.
    ChunkReader(ByteFile& file, std::string_view opening);

    /// In bytes. Nothing if the header was written before the length was known.
    [[nodiscard]] std::optional<std::int64_t> sound_size() const noexcept { return sound_size_; }
    /// Those read so far, but for the samples.
    [[nodiscard]] const Chunks& chunks() const noexcept { return chunks_; }

    /// Reads what follows the samples. Returns how many bytes at the end belong to no chunk.
    std::int64_t read_rest();

private:
    struct Heading {
        std::string id;
        std::int64_t size;
    };

    std::optional<Heading> next_heading();
    bool take(const Heading& heading);
    [[nodiscard]] std::optional<std::int64_t> real_size(std::int64_t declared,
                                                        std::int64_t form_size) const;

    ByteFile& file_;
    std::endian order_;
    Chunks chunks_;
    std::int64_t kept_bytes_ = 0;
    std::int64_t sound_start_ = 0;
    std::optional<std::int64_t> sound_size_;
};

} // namespace maxflat
