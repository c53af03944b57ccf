#include "standalone/render/reader.hpp"

#include "standalone/render/pcm_header.hpp"
#include "text/numbers.hpp"

#include <cstdlib>
#include <stdexcept>

namespace maxflat {
namespace {

std::string seconds_of(std::int64_t frames, const SoundFormat& format) {
    return format_number(static_cast<double>(frames) / format.rate_hz, 3) + " s";
}

/// arecord puts 24 bits at the bottom of four bytes, and other programs at the top, under the same
/// header. They are at the bottom if the top byte holds only a sign, from here to the end.
bool has_low_24_bits(ByteFile& file) {
    for (std::string piece; !(piece = file.read(1 << 16)).empty();) {
        for (std::size_t top = 3; top < piece.size(); top += 4) {
            if (piece[top] != '\0' && piece[top] != '\xFF') {
                return false;
            }
        }
    }
    return true;
}

} // namespace

Reader::Reader(ByteFile file, bool salvage) : source_(std::move(file)), salvage_(salvage) {
    const std::string opening = source_.read(opening_bytes);
    source_.check();
    if (opening.empty()) {
        throw std::runtime_error("it is empty, without even a header");
    }
    source_.is_stream() ? open_stream(opening) : open_file();
    if (format_.frames) {
        format_.seconds = static_cast<double>(*format_.frames) / format_.rate_hz;
    }
    if (salvage_) {
        format_.frames.reset();
    }

    interleaved_.resize(format_.channels * Block::capacity);
}

void Reader::open_stream(std::string opening) {
    if (container_of(opening) == Container::wave && !salvage_) {
        const ChunkReader& header =
            stream_chunks_.emplace(source_, *ChunkLayout::of(Container::wave), opening);
        if (const WaveFormat wave(header.chunks); wave.samples != nullptr) {
            source_.set_end(header.sound_size ? header.sound_start + *header.sound_size
                                              : ByteFile::endless);
            decoder_ = pcm_decoder(source_, wave.sound, *wave.samples);
        }
        if (decoder_) {
            format_ = decoder_->format;
            metadata_.container = Container::wave;
            return read_chunks(header.chunks);
        }
        for (const Chunk& chunk : header.chunks) {
            opening += chunk.bytes();
        }
        opening += "data" + bytes_of(header.sound_size.value_or(unknown_size), 4);
        stream_chunks_.reset();
    }
    copy_.emplace(ByteFile::temporary()).write(opening);
    copy_->append(source_);
    open_file();
}

void Reader::open_file() {
    using enum Container;
    const FileStructure structure = inspect(file());
    const Container container = metadata_.container = structure.container;
    note_damage(structure.damage);
    states_size_ = structure.sound_size.has_value();
    if (container == flac || container == ogg || container == mp4) {
        metadata_.tags.read(file());
        metadata_.tags.fields.erase("ITUNSMPB"); // The old encoder's delay and padding.
    }
    open_decoder(structure);
    format_ = decoder_->format;
    metadata_.end_tags = structure.end_tags;
    metadata_.tags.read_id3(structure.start_tag);
    metadata_.tags.read_end_tags(structure.end_tags);
    if (format_.codec == "flac" && container != other) {
        const auto field = metadata_.tags.fields.extract(speakers_field);
        metadata_.speakers = field && !field.mapped().empty()
                                 ? std::strtoul(field.mapped().front().c_str(), nullptr, 16)
                                 : usual_speakers(format_.channels);
    }
    read_chunks(structure.chunks);
    if (structure.has_skipped_chunk) {
        metadata_.unwritable.insert("chunks past 64 MiB");
    }
    if (structure.lacks_end_mark) {
        doubt_ =
            "it has no mark at its end, so it is a segment or was cut short; all of it was read";
    }
    if (format_.codec == "vorbis" && container == ogg && damage_.empty()) {
        most_frames_ = structure.last_granule; // The last packet is padded.
    }
    if (format_.bit_rate == 0 && format_.seconds > 0 && structure.sound_size) {
        format_.bit_rate = static_cast<std::int64_t>(
            8 * static_cast<double>(*structure.sound_size) / format_.seconds);
    }
}

void Reader::open_plain_wave(const FileStructure& structure) {
    const WaveFormat wave(structure.chunks);
    if ((wave.samples != nullptr || wave.is_24_in_32) && states_size_ && damage_.empty()) {
        file().set_end(structure.sound_start + *structure.sound_size);
    }
    file().seek(structure.sound_start);
    has_low_24_bits_ = wave.is_24_in_32 && has_low_24_bits(file());
    if (const SampleFormat* samples =
            has_low_24_bits_ ? &parse_sample_format("32") : wave.samples) {
        file().seek(structure.sound_start);
        decoder_ = pcm_decoder(file(), wave.sound, *samples);
    }
}

void Reader::open_decoder(const FileStructure& structure) {
    using enum Container;
    const Container container = structure.container;
    const bool is_wave = container == wave || container == wave64;
    const bool ends_with_sound = container == mp3 && states_size_ && damage_.empty();
    file().set_end(ends_with_sound ? structure.sound_start + *structure.sound_size
                                   : file().size() - std::ssize(structure.end_tags));
    if (is_wave) {
        open_plain_wave(structure);
    }
    // libsndfile knows more of the old encodings, such as G.721, and FFmpeg all the newer ones.
    const bool is_old = (is_wave && !WaveFormat(structure.chunks).is_mpeg) || container == rifx ||
                        container == aiff || container == au || structure.is_free_format;
    if (!decoder_) {
        remove_stated_size(structure);
        decoder_ = is_old ? sndfile_decoder(file()) : nullptr;
    }
    if (!decoder_) {
        decoder_ = ffmpeg_decoder(file(), metadata_);
    }
    if (!decoder_ && (container == other || container == caf || container == ogg)) {
        decoder_ = sndfile_decoder(file());
    }
    file().check();
    if (!decoder_) {
        throw std::runtime_error(
            container == other && !ffmpeg_knows_type(file())
                ? "it is not a sound file of a known type"
                : "it is truncated or damaged before its sound, or is of an unknown encoding");
    }
}

/// To salvage what lies past a stale size, the decoder gets a copy whose header says "unknown".
void Reader::remove_stated_size(const FileStructure& structure) {
    const ChunkLayout* layout = ChunkLayout::of(structure.container);
    if (damage_.empty() || (layout == nullptr && structure.container != Container::au)) {
        return;
    }
    if (!copy_) {
        source_.seek(0);
        copy_.emplace(ByteFile::temporary()).append(source_);
    }
    const std::size_t bytes = layout != nullptr ? layout->size_bytes : 4;
    copy_->seek(layout != nullptr ? structure.sound_start - static_cast<int>(bytes) : 8);
    copy_->write(structure.container == Container::aiff ? "\x7F\xFF\xFF\xFE"
                                                        : std::string(bytes, '\xFF'));
}

void Reader::read_chunks(const Chunks& chunks) {
    metadata_.chunks = chunks;
    metadata_.tags.read_id3(std::max(find_chunk(chunks, "id3 "), find_chunk(chunks, "ID3 ")));
    metadata_.read_chunks();
    if (std::cmp_not_equal(std::popcount(metadata_.speakers), format_.channels)) {
        metadata_.speakers = 0;
    }
}

void Reader::read(Block& block, std::size_t frames) {
    const auto wanted = std::min<std::size_t>(frames, has_ended_ ? 0 : most_frames_ - frames_read_);
    block.first = 0;
    block.end = wanted != 0 ? decoder_->read(interleaved_.data(), wanted) : 0;
    frames_read_ += static_cast<std::int64_t>(block.end);
    for (float& sample :
         std::span(interleaved_).first(has_low_24_bits_ ? interleaved_.size() : 0)) {
        sample = 256 * sample - (256 * sample >= 1 ? 2.0F : 0.0F); // The top byte may be left at 0.
    }
    for (std::size_t channel = 0; channel < format_.channels; ++channel) {
        for (std::size_t place = channel; float& sample : block[channel]) {
            sample = interleaved_[place];
            place += format_.channels;
        }
    }
    file().check();
    // Nothing says what a recording of a broadcast should hold, and gaps are common in them.
    if (decoder_->is_broadcast && !states_size_ && !decoder_->damage.empty()) {
        doubt_ = "some of it cannot be decoded, and was left out";
    } else {
        note_damage(decoder_->damage);
    }
    if (!has_ended_ && block.end < frames) {
        finish();
    }
}

void Reader::finish() {
    has_ended_ = true;
    if (const auto stated = decoder_->format.frames; stated && stated != frames_read_) {
        note_damage((stated > frames_read_ ? "it is truncated or damaged"
                                           : "its header is stale, or it is several files joined") +
                    (": it has " + seconds_of(frames_read_, format_)) + " of sound, and states " +
                    seconds_of(*stated, format_));
    }
    if (stream_chunks_) {
        source_.set_end(ByteFile::endless);
        note_damage(damage_from_stray_bytes(stream_chunks_->read_rest()));
        metadata_ = {Container::wave};
        read_chunks(stream_chunks_->chunks);
    }
}

void Reader::note_damage(const std::string& cause) {
    if (!cause.empty() && !salvage_) {
        throw std::runtime_error(cause + "; --salvage renders what is there");
    }
    damage_ = damage_.empty() ? cause : damage_;
}

std::string Reader::remark() const {
    return damage_.empty() ? doubt_
                           : "salvaged " + seconds_of(frames_read_, format_) + "; " + damage_;
}

} // namespace maxflat
