// Reads the samples and the metadata of a sound file or a pipe, whatever its type.
#pragma once

#include "standalone/render/codecs.hpp"
#include "standalone/render/structure.hpp"

namespace maxflat {

/// A failure throws std::runtime_error with the cause, to which the caller adds the name.
class Reader {
public:
    /// A file that is not whole is a failure, unless it is to be salvaged.
    Reader(ByteFile file, bool salvage);

    [[nodiscard]] const SoundFormat& format() const noexcept { return format_; }
    /// A pipe may add to it when its samples end.
    [[nodiscard]] const Metadata& metadata() const noexcept { return metadata_; }
    /// What the user should know of the sound that has been read; empty if nothing.
    [[nodiscard]] std::string remark() const;

    /// Up to `frames`, and fewer only at the end.
    void read(Block& block, std::size_t frames = Block::capacity);

private:
    [[nodiscard]] ByteFile& file() noexcept { return copy_ ? *copy_ : source_; }
    void open_stream(std::string opening);
    void open_file();
    void open_plain_wave(const FileStructure& structure);
    void open_decoder(const FileStructure& structure);
    void remove_stated_size(const FileStructure& structure);
    void read_chunks(const Chunks& chunks);
    void note_damage(const std::string& cause);
    void finish();

    ByteFile source_;
    /// A temporary one, for a pipe of any type but plain WAV, and for mending a header.
    std::optional<ByteFile> copy_;
    /// For a pipe of plain WAV, which is read as it comes.
    std::optional<ChunkReader> stream_chunks_;
    std::unique_ptr<Decoder> decoder_;
    SoundFormat format_;
    Metadata metadata_;
    std::vector<float> interleaved_;
    std::int64_t frames_read_ = 0;
    std::int64_t most_frames_ = ByteFile::endless;
    bool salvage_;
    bool states_size_ = false;
    bool has_low_24_bits_ = false;
    bool has_ended_ = false;
    std::string damage_;
    std::string doubt_;
};

} // namespace maxflat
