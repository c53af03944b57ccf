#include "standalone/render/reader.hpp"

#include "standalone/render/wave.hpp"
#include "standalone/render/wholeness.hpp"
#include "text/numbers.hpp"

#include <algorithm>
#include <stdexcept>

namespace maxflat {
namespace {

/// More than the highest bit rate over the lowest. With its size times this, the guess at an MP3
/// file's length is never short.
constexpr std::int64_t mp3_rate_span = 64;

/// A WAV file's start, for one that is read again from there.
std::string head_of(std::string opening, const ChunkReader& chunks) {
    for (const Chunk& chunk : chunks.chunks()) {
        opening += chunk.bytes();
    }
    return opening + "data" + bytes_of(chunks.sound_size().value_or(unsaid_size), 4);
}

std::string seconds_of(std::int64_t frames, const SF_INFO& info) {
    return format_number(static_cast<double>(frames) / info.samplerate, 3) + " s";
}

} // namespace

Reader::Reader(ByteFile file) : file_(std::move(file)) {
    const std::string opening = file_.read(ChunkReader::opening_bytes);
    file_.check();
    if (opening.empty()) {
        throw std::runtime_error("it is empty, without even a header");
    }
    if (ChunkReader::is_wave(opening)) {
        open_wave(opening);
    } else {
        open_whole(whole_file(opening), opening);
    }
    places_ = channel_places(info_.format, info_.channels);
    interleaved_.resize(channels() * Block::capacity);
}

/// libsndfile reads the format from the header's chunks, and then the samples as raw ones.
void Reader::open_wave(const std::string& opening) {
    ChunkReader& chunks = chunks_.emplace(file_, opening);
    const std::optional<std::int64_t> size = chunks.sound_size();
    if (!file_.is_stream()) {
        const std::int64_t start = file_.position();
        check_size(size, file_);
        check_stray_bytes(chunks.read_rest());
        file_.seek(start);
    }
    if (!has_plain_samples(chunks.chunks())) {
        metadata_.wave_chunks = chunks.chunks();
        read_id3_chunk(chunks.chunks());
        open_whole(whole_file(head_of(opening, chunks)), opening);
        chunks_.reset();
        return;
    }
    info_ = describe(chunks.chunks());
    SF_INFO raw = info_;
    raw.format = SF_FORMAT_RAW | SF_ENDIAN_LITTLE | (info_.format & SF_FORMAT_SUBMASK);
    const SoundFile& sound = sound_.emplace(file_, SFM_READ, raw,
                                            file_.is_stream() && !size ? SoundFile::endless : size);
    if (size || !file_.is_stream()) {
        frames_ = sound.info().frames;
    }
}

/// Takes the metadata afresh from a plain WAV's chunks, and returns its format.
SF_INFO Reader::describe(const Chunks& chunks) {
    metadata_ = {};
    metadata_.wave_chunks = chunks;
    read_id3_chunk(chunks);
    ByteFile header = empty_wave(chunks);
    const SoundFile described(header, SFM_READ);
    metadata_.read(described);
    return described.info();
}

/// `head` is what a pipe has given so far.
ByteFile& Reader::whole_file(const std::string& head) {
    if (!file_.is_stream()) {
        return file_;
    }
    ByteFile& copy = copy_.emplace(ByteFile::temporary());
    copy.write(head);
    copy.append(file_);
    return copy;
}

void Reader::open_whole(ByteFile& file, const std::string& opening) {
    const bool is_aiff = ChunkReader::is_aiff(opening);
    if (is_aiff) {
        file.seek(ChunkReader::opening_bytes);
        ChunkReader chunks(file, opening);
        check_size(chunks.sound_size(), file);
        check_stray_bytes(chunks.read_rest());
        read_id3_chunk(chunks.chunks());
    } else if (opening.starts_with("OggS")) {
        check_ogg_pages(file);
    }
    metadata_.tags.read_id3(file);
    const std::int64_t sound_start = opening.starts_with("ID3") ? file.position() : 0;
    file.seek(0);
    const SoundFile& sound = sound_.emplace(file, SFM_READ);
    info_ = sound.info();
    frames_ = info_.frames < SoundFile::endless ? std::optional(info_.frames) : std::nullopt;
    const std::int64_t position = file.position();
    const int container = info_.format & SF_FORMAT_TYPEMASK;
    if (container == SF_FORMAT_FLAC || container == SF_FORMAT_OGG) {
        metadata_.tags.read_comments(file);
    } else if (!is_aiff && !chunks_) {
        check_log(sound);
    }
    metadata_.read(sound);
    file.seek(sound_start);
    if (container == SF_FORMAT_MPEG && !counts_mp3_frames(file)) {
        file.seek(0);
        sound_.emplace(file, SFM_READ, SF_INFO(), mp3_rate_span * file.size());
        frames_.reset();
    } else {
        file.seek(position);
    }
}

void Reader::read_id3_chunk(const Chunks& chunks) {
    for (const std::string_view id : {"id3 ", "ID3 "}) {
        if (const Chunk* chunk = find_chunk(chunks, id)) {
            ByteFile tag = ByteFile::in_memory(chunk->data);
            metadata_.tags.read_id3(tag);
        }
    }
}

void Reader::read(Block& block, std::size_t frames) {
    // No further than the end that is stated: FLAC's decoder would stumble over a tag there.
    const std::int64_t left = has_ended_ ? 0 : frames_.value_or(SoundFile::endless) - frames_read_;
    const sf_count_t wanted = std::min(static_cast<std::int64_t>(frames), left);
    const sf_count_t count =
        wanted > 0 ? sf_readf_float(sound_->get(), interleaved_.data(), wanted) : 0;
    frames_read_ += count;
    block.first = 0;
    block.end = count;
    const std::size_t step = channels();
    for (std::size_t channel = 0; channel < step; ++channel) {
        std::size_t place = places_[channel];
        for (float& sample : block[channel]) {
            sample = interleaved_[place];
            place += step;
        }
    }
    if (!has_ended_ && (block.end < frames || sf_error(sound_->get()) != SF_ERR_NO_ERROR)) {
        finish();
    }
}

void Reader::finish() {
    has_ended_ = true;
    file_.check();
    if (frames_ > frames_read_) {
        throw std::runtime_error("it is truncated or damaged: the sound breaks off after " +
                                 seconds_of(frames_read_, info_) + " of " +
                                 seconds_of(frames_.value_or(0), info_));
    }
    sound_->check();
    const int container = info_.format & SF_FORMAT_TYPEMASK;
    if (chunks_ && file_.is_stream()) {
        check_stray_bytes(chunks_->read_rest());
        describe(chunks_->chunks());
    } else if (container == SF_FORMAT_MPEG || container == SF_FORMAT_FLAC ||
               container == SF_FORMAT_AU) {
        check_unread_bytes(copy_ ? *copy_ : file_);
    }
}

} // namespace maxflat
