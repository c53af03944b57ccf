#include "standalone/render/wave.hpp"

#include <algorithm>
#include <cstring>
#include <stdexcept>

namespace maxflat {
namespace {

constexpr std::uint64_t extensible_tag = 0xFFFE;
/// In an extensible "fmt " chunk.
constexpr std::size_t speakers_offset = 20;
constexpr std::size_t extensible_size = 40;

/// Those that stay true of filtered sound, unlike peaks, overviews and checksums.
bool is_kept(const Chunk& chunk) {
    constexpr std::string_view ids = "bext,iXML,axml,chna,_PMX,cart,cue ,plst,LIST,smpl,inst,acid,"
                                     "DISP,id3 ,ID3 ,";
    return ids.find(chunk.id + ',') != std::string_view::npos;
}

/// From version 2, a broadcast chunk has five measures of loudness, which are now unknown.
Chunk without_loudness(Chunk chunk) {
    constexpr std::size_t version_offset = 346;
    constexpr std::size_t first_offset = 412;
    constexpr std::size_t end_offset = 422;
    if (chunk.id == "bext" && chunk.data.size() >= end_offset &&
        number_in(chunk.data, version_offset, 2) >= 2) {
        for (std::size_t offset = first_offset; offset < end_offset; offset += 2) {
            chunk.data.replace(offset, 2, bytes_of(0x7FFF, 2));
        }
    }
    return chunk;
}

Chunks kept_of(std::span<const Chunk> chunks) {
    Chunks kept;
    for (const Chunk& chunk : chunks) {
        if (is_kept(chunk)) {
            kept.push_back(without_loudness(chunk));
        }
    }
    return kept;
}

Chunk labels_of(const std::vector<SF_CUE_POINT>& cues) {
    Chunk list{"LIST", "adtl"};
    for (const SF_CUE_POINT& cue : cues) {
        const std::string name(cue.name, strnlen(cue.name, sizeof cue.name));
        list.data += Chunk{"labl", bytes_of(cue.indx, 4) + name + '\0'}.bytes();
    }
    return list;
}

Chunk points_of(const std::vector<SF_CUE_POINT>& cues) {
    Chunk points{"cue ", bytes_of(cues.size(), 4)};
    for (const SF_CUE_POINT& cue : cues) {
        const std::string frame = bytes_of(cue.sample_offset, 4);
        points.data += bytes_of(cue.indx, 4).append(frame).append("data").append(8, '\0') + frame;
    }
    return points;
}

bool is_extensible(const Chunk* format) noexcept {
    return format != nullptr && format->data.size() >= extensible_size &&
           number_in(format->data, 0, 2) == extensible_tag;
}

/// What libsndfile puts into an empty file: the format, and the tags that it has fields for.
Chunks libsndfiles_chunks(SF_INFO info, const Metadata& metadata) {
    const Chunk* source = find_chunk(metadata.wave_chunks, "fmt ");
    const bool is_extended = is_extensible(source) || (source == nullptr && info.channels > 2);
    info.format &= SF_FORMAT_SUBMASK;
    info.format |= is_extended ? SF_FORMAT_WAVEX : SF_FORMAT_WAV;
    ByteFile file = ByteFile::in_memory();
    metadata.write(SoundFile(file, SFM_WRITE, info));
    file.seek(0);
    ChunkReader reader(file, file.read(ChunkReader::opening_bytes));
    Chunks chunks = reader.chunks();
    std::erase_if(chunks, [](auto& each) { return each.id != "fmt " && each.id != "LIST"; });
    // Between the speakers and the rest of the GUID, which tells ambisonics, is the encoding.
    std::string& format = chunks.at(0).data;
    if (is_extensible(source)) {
        format.replace(speakers_offset, 4, source->data, speakers_offset, 4);
        format.replace(speakers_offset + 8, 12, source->data, speakers_offset + 8, 12);
    } else if (is_extended && !metadata.speakers.empty()) {
        format.replace(speakers_offset, 4, bytes_of(mask_of(metadata.speakers).value_or(0), 4));
    }
    // Only integers may go without a count of further bytes.
    format.append(format.size() == 16 && number_in(format, 0, 2) != 1 ? 2 : 0, '\0');
    return chunks;
}

Chunks chunks_for(const SF_INFO& info, const Metadata& metadata) {
    Chunks chunks = libsndfiles_chunks(info, metadata);
    if (!metadata.wave_chunks.empty()) {
        Chunks kept = kept_of(metadata.wave_chunks);
        kept.insert(kept.begin(), chunks.front());
        return kept;
    }
    if (!metadata.cues.empty()) {
        chunks.insert(chunks.end(), {points_of(metadata.cues), labels_of(metadata.cues)});
    }
    if (metadata.has_tags_beyond({SF_STR_TITLE, SF_STR_ARTIST, SF_STR_ALBUM, SF_STR_TRACKNUMBER,
                                  SF_STR_DATE, SF_STR_GENRE, SF_STR_COMMENT, SF_STR_COPYRIGHT})) {
        chunks.push_back({"id3 ", metadata.tags.as_id3()});
    }
    return chunks;
}

std::string joined(const Chunks& chunks) {
    std::string bytes;
    for (const Chunk& chunk : chunks) {
        bytes += chunk.bytes();
    }
    return bytes;
}

} // namespace

bool has_plain_samples(const Chunks& chunks) noexcept {
    const Chunk* format = find_chunk(chunks, "fmt ");
    const auto field = [&](std::size_t offset) {
        return format != nullptr ? number_in(format->data, offset, 2) : 0;
    };
    const std::uint64_t tag = field(is_extensible(format) ? speakers_offset + 4 : 0);
    const std::uint64_t channels = field(2);
    const std::uint64_t frame_bytes = field(12);
    const std::uint64_t bits = field(14);
    // Integers, floats, A-law and mu-law.
    return (tag == 1 || tag == 3 || tag == 6 || tag == 7) &&
           frame_bytes == channels * ((bits + 7) / 8);
}

ByteFile empty_wave(const Chunks& chunks) {
    // libsndfile gives names only to the cue points that it has met before them.
    Chunks known;
    for (const std::string_view id : {"fmt ", "cue ", "LIST"}) {
        std::copy_if(chunks.begin(), chunks.end(), std::back_inserter(known),
                     [&](const Chunk& each) { return each.id == id; });
    }
    known.push_back({"data", ""});
    return ByteFile::in_memory(Chunk{"RIFF", "WAVE" + joined(known)}.bytes());
}

WaveContainer::WaveContainer(ByteFile& file, const SF_INFO& info, const Metadata& metadata,
                             std::optional<std::int64_t> frames)
    : file_(file), frame_bytes_(find_sample_format(info.format)->bytes * info.channels),
      is_always_rf64_((info.format & SF_FORMAT_TYPEMASK) == SF_FORMAT_RF64),
      // Simple programs expect the format first, so only a file that may need the room has it.
      has_room_for_rf64_(is_always_rf64_ ||
                         (frames ? *frames * frame_bytes_ > unsaid_size / 2 : !file.is_stream())),
      chunks_(chunks_for(info, metadata)), source_chunks_(metadata.wave_chunks.size()) {
    file_.write(header(frames ? std::optional(*frames * frame_bytes_) : std::nullopt));
    sound_start_ = file_.position();
}

void WaveContainer::finish(const Metadata& metadata) {
    if (!file_.is_stream()) {
        const std::uint64_t sound_size = file_.position() - sound_start_;
        const std::string trailer =
            joined(kept_of(std::span(metadata.wave_chunks).subspan(source_chunks_)));
        file_.write(std::string(sound_size % 2, '\0') + trailer);
        file_.seek(0);
        file_.write(header(sound_size, trailer.size()));
        file_.seek(file_.size());
    }
}

std::string WaveContainer::header(std::optional<std::uint64_t> sound_size,
                                  std::size_t trailer_size) const {
    const std::uint64_t size = sound_size.value_or(0);
    const std::uint64_t frames = size / frame_bytes_;
    std::string body = joined(chunks_);
    if (number_in(chunks_.front().data, 0, 2) != 1) {
        body += Chunk{"fact", bytes_of(std::min(frames, unsaid_size), 4)}.bytes();
    }
    Chunk sizes{"JUNK", std::string(28, '\0')};
    const std::uint64_t form_size = 4 + (has_room_for_rf64_ ? sizes.bytes().size() : 0) +
                                    body.size() + 8 + size + size % 2 + trailer_size;
    const bool is_rf64 = is_always_rf64_ || form_size >= unsaid_size;
    if (is_rf64) {
        sizes = {"ds64", bytes_of(sound_size ? form_size : 0, 8) + bytes_of(size, 8) +
                             bytes_of(frames, 8) + bytes_of(0, 4)};
    }
    const auto said = [&](std::uint64_t bytes) {
        return bytes_of(is_rf64 || !sound_size ? unsaid_size : bytes, 4);
    };
    return (is_rf64 ? "RF64" : "RIFF") + said(form_size) + "WAVE" +
           (has_room_for_rf64_ ? sizes.bytes() : "") + body + "data" + said(size);
}

} // namespace maxflat
