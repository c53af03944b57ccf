#include "standalone/render/writer.hpp"

#include <algorithm>
#include <sstream>
#include <stdexcept>
#include <utility>

namespace maxflat {
namespace {

/// Its sizes have 32 bits, and the tags are still to come.
constexpr std::int64_t most_aiff_bytes = 0xFF000000;

bool is_wave(const FileType& type) noexcept {
    return type.container == SF_FORMAT_WAV || type.container == SF_FORMAT_RF64;
}

bool has_comments(const FileType& type) noexcept {
    return type.container == SF_FORMAT_FLAC || type.container == SF_FORMAT_OGG;
}

/// libsndfile counts the byte that pads an odd size, and so in 8-bit mono a frame too many.
void mend_aiff_count(ByteFile& file, std::int64_t frames) {
    file.seek(0);
    const ChunkReader reader(file, file.read(ChunkReader::opening_bytes));
    const std::int64_t sound_start = file.position();
    auto start = static_cast<std::int64_t>(ChunkReader::opening_bytes);
    for (Chunk chunk : reader.chunks()) {
        if (chunk.id == "COMM" &&
            std::cmp_greater(number_in(chunk.data, 2, 4, std::endian::big), frames)) {
            chunk.data.replace(2, 4, bytes_of(frames, 4, std::endian::big));
            file.seek(start);
            file.write(chunk.bytes(std::endian::big));
            file.seek(sound_start - 4);
            file.write(bytes_of(reader.sound_size().value_or(0) - 1, 4, std::endian::big));
        }
        start += std::ssize(chunk.bytes());
    }
}

void append_to_aiff(ByteFile& file, const Chunk& chunk) {
    file.seek(file.size());
    file.write(std::string(file.size() % 2, '\0') + chunk.bytes(std::endian::big));
    file.seek(4);
    file.write(bytes_of(file.size() - 8, 4, std::endian::big));
}

} // namespace

Writer::Writer(ByteFile& file, const Encoding& encoding, const SF_INFO& source,
               const Metadata& metadata, std::optional<std::int64_t> frames)
    : file_(file), type_(encoding.type),
      places_(channel_places(encoding.format.encoding, source.channels)),
      is_companded_(encoding.format.encoding == SF_FORMAT_ULAW ||
                    encoding.format.encoding == SF_FORMAT_ALAW),
      first_fields_(metadata.tags.fields), first_cues_(metadata.cues.size()) {
    if (encoding.format.bits != 0) {
        quantiser_.emplace(encoding.format.bits, encoding.dither);
        integers_.resize(places_.size() * Block::capacity);
    } else {
        floats_.resize(places_.size() * Block::capacity);
    }
    SF_INFO info = source;
    info.format = type_.container | encoding.format.encoding;
    if (is_wave(type_)) {
        wave_.emplace(file_, info, metadata, frames);
        names_speakers_ = !metadata.wave_chunks.empty() || mask_of(metadata.speakers);
        info.format = SF_FORMAT_RAW | SF_ENDIAN_LITTLE | encoding.format.encoding;
        sound_.emplace(file_, SFM_WRITE, info);
    } else {
        open(info, metadata);
    }
}

void Writer::open(const SF_INFO& info, const Metadata& metadata) {
    if (file_.is_stream()) {
        copy_.emplace(ByteFile::temporary());
    }
    if (type_.container == SF_FORMAT_MPEG) {
        bytes().write(metadata.tags.as_id3());
    }
    const SoundFile& sound = sound_.emplace(bytes(), SFM_WRITE, info);
    if (type_.codec != 0) {
        double compression = type_.compression;
        sound.command(SFC_SET_COMPRESSION_LEVEL, &compression);
    } else if (!has_comments(type_)) {
        metadata.write(sound);
        names_speakers_ = metadata.write_speakers(sound) && type_.container != SF_FORMAT_AU;
    }
    // A FLAC file without samples would get no header.
    if (type_.container == SF_FORMAT_FLAC) {
        sf_command(sound.get(), SFC_UPDATE_HEADER_NOW, nullptr, 0);
    }
}

void Writer::write(const Block& block) {
    const std::size_t step = places_.size();
    const auto frames = static_cast<sf_count_t>(block.frames());
    if (quantiser_) {
        for (std::size_t channel = 0; channel < step; ++channel) {
            quantiser_->convert(block[channel], &integers_[places_[channel]], step);
        }
        if (is_companded_) { // libsndfile would turn the lowest value into the highest
            std::ranges::replace(integers_, INT32_MIN, INT32_MIN + 0x10000);
        }
        sf_writef_int(sound_->get(), integers_.data(), frames);
    } else {
        for (std::size_t channel = 0; channel < step; ++channel) {
            std::size_t place = places_[channel];
            for (const float sample : block[channel]) {
                floats_[place] = sample;
                place += step;
            }
        }
        sf_writef_float(sound_->get(), floats_.data(), frames);
    }
    if (file_.is_stream()) {
        file_.flush(); // Its reader may be playing it.
    }
    sound_->check();
    frames_ += frames;
    if (type_.container == SF_FORMAT_AIFF && bytes().position() > most_aiff_bytes) {
        throw std::runtime_error("AIFF ends at 4 GiB; write WAV, CAF or FLAC");
    }
}

void Writer::finish(const Metadata& metadata) {
    sound_.reset();
    bytes().check();
    if (type_.container == SF_FORMAT_AIFF) {
        mend_aiff_count(bytes(), frames_);
    }
    if (wave_) {
        wave_->finish(metadata);
    } else {
        add_tags(metadata);
    }
    if (copy_) {
        copy_->seek(0);
        file_.append(*copy_);
    }
    file_.flush();
    file_.check();
}

void Writer::add_tags(const Metadata& metadata) {
    if (has_comments(type_)) {
        Tags tags = metadata.tags;
        if (const auto mask = mask_of(metadata.speakers);
            mask && type_.container == SF_FORMAT_FLAC && !are_usual(metadata.speakers)) {
            std::ostringstream text;
            text << std::hex << std::showbase << *mask;
            tags.set(mask_field, text.str());
            names_speakers_ = true;
        }
        tags.write_comments(bytes());
    } else if (type_.container == SF_FORMAT_AIFF &&
               (metadata.tags.fields != first_fields_ ||
                metadata.has_tags_beyond(
                    {SF_STR_TITLE, SF_STR_ARTIST, SF_STR_COMMENT, SF_STR_COPYRIGHT}))) {
        append_to_aiff(bytes(), {"ID3 ", metadata.tags.as_id3()});
    }
}

std::string Writer::losses(const Metadata& metadata) const {
    std::string list;
    const auto add_if = [&](bool is_lost, const char* what) {
        list += is_lost ? (list.empty() ? "the " : " or the ") + std::string(what) : "";
    };
    const int container = type_.container;
    add_if((container == SF_FORMAT_AU || container == SF_FORMAT_W64) &&
               metadata.has_tags_beyond({}),
           "tags");
    const bool is_caf = container == SF_FORMAT_CAF;
    const bool is_wave_stream = wave_ && file_.is_stream();
    const auto loses = [&](std::string_view id) {
        return !wave_ && find_chunk(metadata.wave_chunks, id) != nullptr;
    };
    add_if(is_caf && metadata.has_rare_fields(), "rarer tags");
    add_if(is_caf && !metadata.tags.pictures.empty(), "cover art");
    add_if((is_caf || has_comments(type_)) && metadata.tags.has_chapters, "chapters");
    add_if(!wave_ && container != SF_FORMAT_AIFF && !metadata.cues.empty(), "cue points");
    add_if(loses("bext"), "time reference and its description");
    add_if(loses("smpl"), "loops");
    add_if(loses("iXML"), "iXML");
    add_if(!names_speakers_ && !are_usual(metadata.speakers), "layout of the speakers");
    add_if((is_wave_stream || is_caf || container == SF_FORMAT_MPEG) &&
               metadata.tags.fields != first_fields_,
           "tags that followed the samples in the pipe");
    add_if((is_wave_stream || container == SF_FORMAT_AIFF) && metadata.cues.size() != first_cues_,
           "cue points that followed the samples in the pipe");
    return list;
}

} // namespace maxflat
