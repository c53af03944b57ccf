#pragma once

#include "standalone/render/block.hpp"
#include "standalone/render/quantiser.hpp"
#include "standalone/render/wave.hpp"

namespace maxflat {

struct Encoding {
    const FileType& type;
    SampleFormat format;
    bool dither;
};

/// Samples into a sound file or a pipe. A failure throws std::runtime_error with the cause, to
/// which the caller adds the name.
class Writer {
public:
    /// With the source's rate and channels. `frames` is how many will come, if that is certain.
    Writer(ByteFile& file, const Encoding& encoding, const SF_INFO& source,
           const Metadata& metadata, std::optional<std::int64_t> frames);

    void write(const Block& block);
    void finish(const Metadata& metadata);

    /// Null for a format of floats.
    [[nodiscard]] const Quantiser* quantiser() const noexcept {
        return quantiser_ ? &*quantiser_ : nullptr;
    }
    /// What this type of file has no place for, in words; empty if nothing.
    [[nodiscard]] std::string losses(const Metadata& metadata) const;

private:
    [[nodiscard]] ByteFile& bytes() noexcept { return copy_ ? *copy_ : file_; }
    void open(const SF_INFO& info, const Metadata& metadata);
    void add_tags(const Metadata& metadata);

    ByteFile& file_;
    const FileType& type_;
    /// For a pipe of any type but WAV, since libsndfile must go back to finish those.
    std::optional<ByteFile> copy_;
    std::optional<WaveContainer> wave_;
    std::optional<SoundFile> sound_;
    std::optional<Quantiser> quantiser_;
    std::vector<std::size_t> places_;
    std::vector<float> floats_;
    std::vector<std::int32_t> integers_;
    std::int64_t frames_ = 0;
    bool is_companded_;
    bool names_speakers_ = false;
    /// What a header could be told. A pipe may bring more after its samples.
    decltype(Tags::fields) first_fields_;
    std::size_t first_cues_;
};

} // namespace maxflat
