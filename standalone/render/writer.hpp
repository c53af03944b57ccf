// Writes samples and metadata into a sound file or a pipe, whatever its type.
#pragma once

#include "standalone/render/pcm_header.hpp"

namespace maxflat {

/// A failure throws std::runtime_error with the cause, to which the caller adds the name.
class Writer {
public:
    Writer(ByteFile& file, const Encoding& encoding, const Metadata& metadata);

    void write(const Block& block);
    /// With the metadata as it is now, since a pipe may bring more after its samples.
    void finish(Metadata metadata);

    [[nodiscard]] const Quantiser& quantiser() const noexcept { return quantiser_; }
    /// After finish(): what the file has no place for, in words; empty if nothing.
    [[nodiscard]] const std::string& losses() const noexcept { return losses_; }

private:
    [[nodiscard]] ByteFile& file() noexcept { return copy_ ? *copy_ : destination_; }
    std::unique_ptr<Encoder> open_encoder(const Metadata& metadata);
    void add_tags(Metadata& metadata);

    ByteFile& destination_;
    Encoding encoding_;
    Quantiser quantiser_;
    /// A temporary one, for a pipe of any type but WAV, since those are finished by going back.
    std::optional<ByteFile> copy_;
    std::optional<PcmHeader> header_;
    std::unique_ptr<Encoder> encoder_;
    std::string losses_;
};

} // namespace maxflat
