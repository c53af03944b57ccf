// Reads and writes chunks: the named blocks of bytes that make up WAV, Wave64, AIFF and CAF files.
#pragma once

#include "standalone/render/byte_file.hpp"
#include "standalone/render/formats.hpp"

#include <bit>
#include <vector>

namespace maxflat {

/// A size of 32 bits that stands for "too long to say here", or for "unknown".
inline constexpr std::uint64_t unknown_size = 0xFFFFFFFF;
/// Room for any cover art, and a limit to the memory that a damaged header can claim.
inline constexpr std::int64_t most_metadata_bytes = 1 << 26;

/// What streams say for a size: sox a little under 2 GiB, arecord 2 GiB, ffmpeg 4 GiB less a byte.
[[nodiscard]] bool is_placeholder_size(std::int64_t size) noexcept;

/// Bytes past the end count as 0.
[[nodiscard]] std::uint64_t number_in(std::string_view bytes, std::size_t offset, std::size_t size,
                                      std::endian order = std::endian::little) noexcept;
[[nodiscard]] std::string bytes_of(std::uint64_t number, std::size_t size,
                                   std::endian order = std::endian::little);

/// How a container frames its chunks.
struct ChunkLayout {
    Container container;
    std::endian order;
    std::int64_t first_chunk;
    std::size_t id_bytes;
    std::size_t size_bytes;
    std::size_t alignment;
    std::string_view sound_id;

    /// Null for a container that has no chunks.
    [[nodiscard]] static const ChunkLayout* of(Container container) noexcept;
    [[nodiscard]] std::string heading(const std::string& id, std::uint64_t size) const;
    [[nodiscard]] std::size_t padding(std::uint64_t size) const noexcept {
        return -size % alignment;
    }
};

struct Chunk {
    std::string id;
    std::string data;

    /// With its heading and padding.
    [[nodiscard]] std::string bytes(Container container = Container::wave) const;
    bool operator==(const Chunk&) const = default;
};

using Chunks = std::vector<Chunk>;

/// The data of the first chunk whose id starts so; empty if there is none.
[[nodiscard]] std::string_view find_chunk(const Chunks& chunks, std::string_view id) noexcept;

/// Walks through a file once, so that it serves a stream too. Failures throw std::runtime_error.
class ChunkReader {
public:
    /// Given the file's first bytes, which have been read, it reads on to the samples.
    ChunkReader(ByteFile& file, const ChunkLayout& layout, std::string_view opening);

    /// Reads what follows the samples. Returns how many bytes at the end belong to no chunk.
    std::int64_t read_rest();

    /// Those read so far, but for the samples.
    Chunks chunks;
    /// Whether one was too large to keep.
    bool has_skipped = false;
    std::int64_t sound_start = 0;
    /// In bytes. Nothing if the header was written before the length was known.
    std::optional<std::int64_t> sound_size;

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
    const ChunkLayout& layout_;
    std::int64_t kept_bytes_ = 0;
};

} // namespace maxflat
