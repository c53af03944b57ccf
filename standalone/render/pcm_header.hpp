// The headers around uncompressed samples: writes those of WAV, RF64, Wave64, AIFF, CAF and AU, and
// reads WAV's format. No library writes the source's chunks back, or WAV of any length to a pipe.
#pragma once

#include "standalone/render/codecs.hpp"

namespace maxflat {

/// The "fmt " chunk of WAV or Wave64.
struct WaveFormat {
    explicit WaveFormat(const Chunks& chunks) noexcept;

    SoundFormat sound;
    /// Null unless the samples are uncompressed and fill their frames.
    const SampleFormat* samples = nullptr;
    /// Integers of 24 bits in four bytes, with no word on where in those they lie.
    bool is_24_in_32 = false;
    bool is_mpeg = false;
    bool is_extensible = false;
    bool is_ambisonic = false;
    std::uint32_t speakers = 0;
};

class PcmHeader {
public:
    /// Writes the header, after which the samples go into the file. Only WAV can go to a stream.
    PcmHeader(ByteFile& file, const Encoding& encoding, const Metadata& metadata);

    /// Throws std::runtime_error if the header cannot state the size that the file now has.
    void check_size() const;
    /// After the samples: the metadata that has come since, and the true sizes. Returns false if
    /// there is such metadata and the file is a stream, which cannot take it.
    bool finish(const Metadata& metadata);

private:
    [[nodiscard]] std::string header(std::optional<std::uint64_t> sound_size,
                                     std::uint64_t file_size) const;
    [[nodiscard]] std::string wave_header(std::optional<std::uint64_t> sound_size,
                                          std::uint64_t file_size) const;
    [[nodiscard]] std::string aiff_header(std::uint64_t sound_size, std::uint64_t file_size) const;

    ByteFile& file_;
    const Encoding& encoding_;
    Container container_;
    std::uint64_t frame_bytes_;
    std::string wave_format_;
    Chunks chunks_;
    bool has_room_for_rf64_;
    std::uint64_t sound_start_ = 0;
};

} // namespace maxflat
