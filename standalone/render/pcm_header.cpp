#include "standalone/render/pcm_header.hpp"

#include <algorithm>
#include <stdexcept>

namespace maxflat {
namespace {

using namespace std::string_literals;

constexpr auto big = std::endian::big;
constexpr std::uint64_t extensible_code = 0xFFFE;
/// An extensible format ends with a GUID: the format's code in 4 bytes, and then as a rule these.
constexpr std::size_t guid_end_offset = 28;
constexpr std::string_view usual_guid_end("\0\0\x10\0\x80\0\0\xAA\0\x38\x9B\x71", 12);

std::string joined(const Chunks& chunks, Container container) {
    std::string bytes;
    for (const Chunk& chunk : chunks) {
        bytes += chunk.bytes(container);
    }
    return bytes;
}

std::string wave_format(const Encoding& encoding, const Metadata& metadata) {
    const std::size_t channels = encoding.sound.channels;
    const SampleFormat& samples = encoding.samples;
    const WaveFormat source(metadata.chunks);
    const bool is_same = encoding.type.container == metadata.container;
    // libsndfile, and so many programs, take the floats of an extensible Wave64 file for integers.
    const bool is_extensible = encoding.type.container == Container::wave64
                                   ? is_same && source.is_extensible && channels > 2
                                   : (is_same ? source.is_extensible : channels > 2);
    const std::string bits = bytes_of(8 * samples.bytes, 2);
    const std::string common = bytes_of(channels, 2) + bytes_of(encoding.sound.rate_hz, 4) +
                               bytes_of(encoding.sound.rate_hz * channels * samples.bytes, 4) +
                               bytes_of(channels * samples.bytes, 2) + bits;
    if (!is_extensible) {
        // Only integers may go without a count of further bytes.
        return bytes_of(samples.wave_code, 2) + common + (samples.wave_code == 1 ? ""s : "\0\0"s);
    }
    return bytes_of(extensible_code, 2) + common + bytes_of(22, 2) + bits +
           bytes_of(is_same ? source.speakers : metadata.speakers, 4) +
           bytes_of(samples.wave_code, 4) +
           std::string(is_same ? find_chunk(metadata.chunks, "fmt ").substr(guid_end_offset, 12)
                               : usual_guid_end);
}

/// Simple programs expect the format first, so only a file that may pass 4 GiB gets this room.
bool needs_room_for_rf64(const Encoding& encoding, bool is_stream) {
    const SoundFormat& sound = encoding.sound;
    const double bytes = sound.seconds * sound.rate_hz *
                         static_cast<double>(sound.channels * encoding.samples.bytes);
    return encoding.type.name == "RF64" ||
           (sound.frames ? bytes > 0x1p31 : !is_stream && (bytes == 0 || bytes > 0x1p28));
}

} // namespace

WaveFormat::WaveFormat(const Chunks& chunks) noexcept {
    const std::string_view data = find_chunk(chunks, "fmt ");
    is_extensible = data.size() >= 40 && number_in(data, 0, 2) == extensible_code;
    is_ambisonic = is_extensible && data.substr(guid_end_offset, 12) != usual_guid_end;
    speakers = is_extensible ? number_in(data, 20, 4) : 0;
    sound.channels = number_in(data, 2, 2);
    sound.rate_hz = static_cast<int>(number_in(data, 4, 4));
    const auto code = static_cast<int>(number_in(data, is_extensible ? 24 : 0, 2));
    const std::size_t frame_bytes = number_in(data, 12, 2);
    const std::size_t bytes = (number_in(data, 14, 2) + 7) / 8;
    if (frame_bytes != 0 && frame_bytes == sound.channels * bytes) {
        samples = find_sample_format(&SampleFormat::wave_code, code, bytes);
    }
    is_mpeg = code == 0x50 || code == 0x55;
    is_24_in_32 = code == 1 && bytes == 3 && frame_bytes != 0 && frame_bytes == sound.channels * 4;
    sound.samples = samples != nullptr ? samples->name : "24";
}

PcmHeader::PcmHeader(ByteFile& file, const Encoding& encoding, const Metadata& metadata)
    : file_(file), encoding_(encoding), container_(encoding.type.container),
      frame_bytes_(encoding.sound.channels * encoding.samples.bytes),
      wave_format_(wave_format(encoding, metadata)), chunks_(metadata.chunks_for(container_)),
      has_room_for_rf64_(needs_room_for_rf64(encoding, file.is_stream())) {
    sound_start_ = header({}, 0).size();
    const std::uint64_t size = encoding.sound.frames.value_or(0) * frame_bytes_;
    file_.write(header(encoding.sound.frames ? std::optional(size) : std::nullopt,
                       sound_start_ + size + size % 2));
}

void PcmHeader::check_size() const {
    const bool is_limited =
        container_ == Container::aiff ||
        (container_ == Container::wave && !has_room_for_rf64_ && !file_.is_stream());
    if (is_limited && file_.position() > 0x100000000 - most_metadata_bytes) {
        throw std::runtime_error(std::string(encoding_.type.name) +
                                 " ends at 4 GiB; write RF64, CAF or FLAC");
    }
}

bool PcmHeader::finish(const Metadata& metadata) {
    const std::uint64_t sound_size = file_.position() - sound_start_;
    Chunks late = metadata.chunks_for(container_);
    std::erase_if(late, [&](auto& it) { return std::ranges::find(chunks_, it) != chunks_.end(); });
    // Where no size is stated, a reader would take the padding for a sample.
    if (container_ != Container::au && (encoding_.sound.frames || !file_.is_stream())) {
        file_.write(std::string(ChunkLayout::of(container_)->padding(sound_size), '\0'));
    }
    if (file_.is_stream()) {
        return late.empty();
    }
    file_.write(joined(late, container_));
    const std::int64_t file_size = file_.position();
    file_.seek(0);
    file_.write(header(sound_size, file_size));
    file_.flush();
    lseek(file_.descriptor(), file_size, SEEK_SET); // A shell may write on after us.
    return true;
}

std::string PcmHeader::header(std::optional<std::uint64_t> sound_size,
                              std::uint64_t file_size) const {
    const std::uint64_t size = sound_size.value_or(0);
    const SampleFormat& samples = encoding_.samples;
    const SoundFormat& sound = encoding_.sound;
    const ChunkLayout* layout = ChunkLayout::of(container_);
    switch (container_) {
    case Container::wave:
        return wave_header(sound_size, file_size);
    case Container::aiff:
        return aiff_header(size, file_size);
    case Container::wave64:
        return "riff\x2E\x91\xCF\x11\xA5\xD6\x28\xDB\x04\xC1\0\0"s + bytes_of(file_size, 8) +
               layout->heading("wave", 0).substr(0, layout->id_bytes) +
               Chunk{"fmt ", wave_format_}.bytes(container_) + joined(chunks_, container_) +
               layout->heading("data", size);
    case Container::caf: {
        const std::string description =
            bytes_of(std::bit_cast<std::uint64_t>(1.0 * sound.rate_hz), 8, big) +
            std::string(samples.name.ends_with("law") ? samples.name : "lpcm") +
            bytes_of(samples.bits == 0 ? 1 : 0, 4, big) + bytes_of(frame_bytes_, 4, big) +
            bytes_of(1, 4, big) + bytes_of(sound.channels, 4, big) +
            bytes_of(8 * samples.bytes, 4, big);
        return "caff\0\1\0\0"s + Chunk{"desc", description}.bytes(container_) +
               joined(chunks_, container_) + layout->heading("data", 4 + size) + bytes_of(0, 4);
    }
    default:
        std::string annotation(find_chunk(chunks_, "ANNO"));
        annotation.resize(std::max<std::size_t>(annotation.size(), 8));
        return ".snd" + bytes_of(24 + annotation.size(), 4, big) +
               bytes_of(std::min(size, unknown_size), 4, big) + bytes_of(samples.au_code, 4, big) +
               bytes_of(sound.rate_hz, 4, big) + bytes_of(sound.channels, 4, big) + annotation;
    }
}

std::string PcmHeader::wave_header(std::optional<std::uint64_t> sound_size,
                                   std::uint64_t file_size) const {
    const std::uint64_t size = sound_size.value_or(0);
    const std::uint64_t frames = size / frame_bytes_;
    std::string body = Chunk{"fmt ", wave_format_}.bytes() + joined(chunks_, container_);
    if (number_in(wave_format_, 0, 2) != 1) {
        body += Chunk{"fact", bytes_of(std::min(frames, unknown_size), 4)}.bytes();
    }
    const bool is_rf64 = encoding_.type.name == "RF64" || file_size > unknown_size;
    const Chunk sizes =
        is_rf64 ? Chunk{"ds64", bytes_of(sound_size ? file_size - 8 : 0, 8) + bytes_of(size, 8) +
                                    bytes_of(frames, 8) + bytes_of(0, 4)}
                : Chunk{"JUNK", std::string(28, '\0')};
    const auto stated = [&](std::uint64_t bytes) {
        return bytes_of(is_rf64 || !sound_size ? unknown_size : bytes, 4);
    };
    return (is_rf64 ? "RF64" : "RIFF") + stated(file_size - 8) + "WAVE" +
           (has_room_for_rf64_ ? sizes.bytes() : "") + body + "data" + stated(size);
}

std::string PcmHeader::aiff_header(std::uint64_t sound_size, std::uint64_t file_size) const {
    const std::string code(encoding_.samples.aiff_code);
    // The rate is a float of 80 bits: a biased exponent, and a mantissa that shows its leading 1.
    const std::uint64_t rate = encoding_.sound.rate_hz;
    const int zeros = std::countl_zero(rate);
    const Chunk common{
        "COMM",
        bytes_of(encoding_.sound.channels, 2, big) + bytes_of(sound_size / frame_bytes_, 4, big) +
            bytes_of(8 * encoding_.samples.bytes, 2, big) + bytes_of(16383 + 63 - zeros, 2, big) +
            bytes_of(rate << zeros, 8, big) + (code.empty() ? "" : code + bytes_of(0, 2))};
    return "FORM" + bytes_of(file_size - 8, 4, big) +
           (code.empty() ? "AIFF" : "AIFC" + Chunk{"FVER", "\xA2\x80\x51\x40"}.bytes(container_)) +
           common.bytes(container_) + joined(chunks_, container_) + "SSND" +
           bytes_of(8 + sound_size, 4, big) + bytes_of(0, 8);
}

} // namespace maxflat
