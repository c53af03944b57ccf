#include "standalone/render/writer.hpp"

#include <fcntl.h>

#include <sstream>

namespace maxflat {
namespace {

/// The most that a lossy codec spends on this sound. Vorbis refuses too much by itself.
std::int64_t highest_bit_rate(std::string_view codec, const SoundFormat& sound) {
    const auto channels = static_cast<std::int64_t>(sound.channels);
    if (codec == "mp3") {
        return sound.rate_hz >= 32000 ? 320'000 : sound.rate_hz >= 16000 ? 160'000 : 64'000;
    }
    return channels * (codec == "aac" ? 6 * sound.rate_hz : 256'000);
}

} // namespace

Writer::Writer(ByteFile& file, const Encoding& encoding, const Metadata& metadata)
    : destination_(file), encoding_(encoding),
      quantiser_(encoding.samples.bits != 0 ? encoding.samples.bits : 32, encoding.dither) {
    const FileType& type = encoding.type;
    const bool is_readable = (fcntl(file.descriptor(), F_GETFL) & O_ACCMODE) == O_RDWR;
    if (type.container != Container::wave && (file.is_stream() || !is_readable)) {
        copy_.emplace(ByteFile::temporary());
    }
    if (type.codec == "pcm") {
        header_.emplace(this->file(), encoding_, metadata);
    }
    // A lossy file that keeps its codec keeps its bit rate, if the encoder can give that.
    const std::int64_t highest = highest_bit_rate(type.codec, encoding.sound);
    if (encoding.bit_rate == 0 && type.is_lossy() && type.codec == encoding.sound.codec) {
        encoding_.bit_rate = std::min(encoding.sound.bit_rate, highest);
    }
    encoder_ = encoding_.bit_rate <= highest ? open_encoder(metadata) : nullptr;
    if (!encoder_) {
        encoding_.bit_rate = 0;
        encoder_ = open_encoder(metadata);
        if (!encoder_ || encoding.bit_rate != 0) {
            refuse_sound(type, encoding.sound, encoder_ ? encoding.bit_rate : 0);
        }
    }
}

std::unique_ptr<Encoder> Writer::open_encoder(const Metadata& metadata) {
    if (header_ || encoding_.type.container == Container::flac) {
        return sndfile_encoder(file(), encoding_);
    }
    return encoding_.type.codec == "vorbis" ? vorbis_encoder(file(), encoding_)
                                            : ffmpeg_encoder(file(), encoding_, metadata);
}

void Writer::write(const Block& block) {
    encoder_->write(block, quantiser_);
    if (file().is_stream()) {
        file().flush(); // Its reader may be playing it.
    }
    file().check();
    if (header_) {
        header_->check_size();
    }
}

void Writer::finish(Metadata metadata) {
    encoder_->finish();
    if (header_ && !header_->finish(metadata)) {
        metadata.unwritable.insert("cue points and tags that followed the samples in the pipe");
    }
    losses_ = metadata.losses_in(encoding_.type, encoding_.sound.channels);
    if (encoding_.type.container == Container::mp3 && metadata.container == Container::mp3) {
        file().seek(0, SEEK_END);
        file().write(metadata.end_tags);
    }
    file().flush();
    file().check();
    if (!header_) {
        add_tags(metadata);
    }
    if (copy_) {
        copy_->seek(0);
        destination_.append(*copy_);
    }
}

void Writer::add_tags(Metadata& metadata) {
    if (encoding_.type.container == Container::mp3) {
        return insert_bytes(file(), 0,
                            metadata.container == Container::mp3 ? metadata.tags.id3
                                                                 : metadata.tags.as_id3());
    }
    if (encoding_.type.container == Container::flac && metadata.container == Container::flac) {
        constexpr std::int64_t end_of_stream_info = 42;
        std::string blocks;
        for (const Chunk& block : metadata.chunks) {
            blocks += block.data;
        }
        insert_bytes(file(), end_of_stream_info, blocks);
    }
    if (encoding_.type.codec == "flac" && encoding_.sound.channels > 2 &&
        metadata.speakers != usual_speakers(encoding_.sound.channels)) {
        std::ostringstream mask;
        mask << "0x" << std::hex << metadata.speakers;
        metadata.tags.add(speakers_field, mask.str());
    }
    metadata.tags.write(file());
}

} // namespace maxflat
