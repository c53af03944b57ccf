// The decoders and encoders, each a thin wrapper of a library. FFmpeg does most of the work.
// libsndfile packs uncompressed samples, writes FLAC, and reads the old types and encodings.
// Failures throw std::runtime_error with the cause.
#pragma once

#include "standalone/render/block.hpp"
#include "standalone/render/metadata.hpp"
#include "standalone/render/quantiser.hpp"

#include <memory>

namespace maxflat {

class Decoder {
public:
    virtual ~Decoder() = default;

    /// Interleaved, with the channels in WAV's order. Returns the frames; fewer only at the end.
    virtual std::size_t read(float* samples, std::size_t frames) = 0;

    SoundFormat format;
    /// Why the sound that was read is not whole; empty while it is.
    std::string damage;
    /// Whether the type is one that is broadcast, so that a recording may begin and end anywhere.
    bool is_broadcast = false;
};

/// Adds what it finds to the metadata. Null if the file is not of a type that it reads.
[[nodiscard]] std::unique_ptr<Decoder> ffmpeg_decoder(ByteFile& file, Metadata& metadata);
/// Whether the file begins like a type that it reads, even if the rest is damaged.
[[nodiscard]] bool ffmpeg_knows_type(ByteFile& file);
/// Null if the file is not of a type that it reads.
[[nodiscard]] std::unique_ptr<Decoder> sndfile_decoder(ByteFile& file);
/// WAV's samples, from the file's position to its end.
[[nodiscard]] std::unique_ptr<Decoder> pcm_decoder(ByteFile& file, const SoundFormat& sound,
                                                   const SampleFormat& samples);

/// What to write.
struct Encoding {
    const FileType& type;
    const SampleFormat& samples;
    SoundFormat sound;
    /// For a lossy type, in bits a second; 0 is the default quality.
    std::int64_t bit_rate;
    bool dither;
};

class Encoder {
public:
    virtual ~Encoder() = default;

    virtual void write(const Block& block, Quantiser& quantiser) = 0;
    virtual void finish() = 0;
};

/// Each of these is null if it cannot encode these channels at this rate and bit rate.
/// This one writes FLAC, or bare samples in the byte order of the type.
[[nodiscard]] std::unique_ptr<Encoder> sndfile_encoder(ByteFile& file, const Encoding& encoding);
/// FFmpeg's wrapper of libvorbis cannot stop it taking the fourth of six channels for an LFE.
[[nodiscard]] std::unique_ptr<Encoder> vorbis_encoder(ByteFile& file, const Encoding& encoding);
[[nodiscard]] std::unique_ptr<Encoder> ffmpeg_encoder(ByteFile& file, const Encoding& encoding,
                                                      const Metadata& metadata);

} // namespace maxflat
