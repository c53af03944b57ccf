#pragma once

#include "standalone/render/block.hpp"
#include "standalone/render/metadata.hpp"

namespace maxflat {

/// The samples of a sound file or a pipe, all of them or a failure. A failure throws
/// std::runtime_error with the cause, to which the caller adds the name.
class Reader {
public:
    explicit Reader(ByteFile file);

    /// The rate, the channels and the format.
    [[nodiscard]] const SF_INFO& info() const noexcept { return info_; }
    [[nodiscard]] std::size_t channels() const noexcept { return places_.size(); }
    /// Nothing if the file does not say.
    [[nodiscard]] std::optional<std::int64_t> frames() const noexcept { return frames_; }
    /// A pipe may add to it when its samples end.
    [[nodiscard]] const Metadata& metadata() const noexcept { return metadata_; }

    /// Up to `frames`, and fewer only at the end.
    void read(Block& block, std::size_t frames = Block::capacity);

private:
    void open_wave(const std::string& opening);
    ByteFile& whole_file(const std::string& head);
    void open_whole(ByteFile& file, const std::string& opening);
    SF_INFO describe(const Chunks& chunks);
    void read_id3_chunk(const Chunks& chunks);
    void finish();

    ByteFile file_;
    /// A pipe of any type but plain WAV, since libsndfile must go to and fro in those.
    std::optional<ByteFile> copy_;
    std::optional<ChunkReader> chunks_;
    std::optional<SoundFile> sound_;
    SF_INFO info_{};
    Metadata metadata_;
    std::vector<std::size_t> places_;
    std::vector<float> interleaved_;
    std::optional<std::int64_t> frames_;
    std::int64_t frames_read_ = 0;
    bool has_ended_ = false;
};

} // namespace maxflat
