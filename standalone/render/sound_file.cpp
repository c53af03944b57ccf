#include "standalone/render/sound_file.hpp"

#include <algorithm>
#include <array>
#include <mutex>
#include <stdexcept>

namespace maxflat {
namespace {

/// Without the "Error : " and the full stop that some have.
std::runtime_error failure_of(SNDFILE* handle, int mode) {
    if (sf_error(handle) == SF_ERR_UNRECOGNISED_FORMAT) {
        return std::runtime_error("it is not a sound file of a known type, such as WAV, AIFF, "
                                  "FLAC, Ogg or MP3");
    }
    std::string_view text = sf_strerror(handle);
    text.remove_prefix(text.starts_with("Error : ") ? text.find(':') + 2 : 0);
    text.remove_suffix(text.ends_with('.') ? 1 : 0);
    return std::runtime_error(
        (mode == SFM_READ ? "it is truncated, damaged or of an unknown encoding; " : "") +
        ("libsndfile says: " + std::string(text)));
}

SoundFile& self(void* handle) noexcept {
    return *static_cast<SoundFile*>(handle);
}

} // namespace

SoundFile::SoundFile(ByteFile& bytes, int mode, const SF_INFO& info,
                     std::optional<std::int64_t> length)
    : bytes_(bytes), start_(bytes.position()), length_(length), mode_(mode), info_(info) {
    // libsndfile keeps the cause of a failure to open in a global.
    static std::mutex opening;
    const std::scoped_lock lock(opening);
    SF_VIRTUAL_IO io = callbacks();
    handle_ = sf_open_virtual(&io, mode, &info_, this);
    if (handle_ == nullptr) {
        bytes_.check();
        throw failure_of(nullptr, mode);
    }
}

std::string SoundFile::log() const {
    std::array<char, 16384> text{};
    command(SFC_GET_LOG_INFO, text.data(), text.size());
    return text.data();
}

void SoundFile::check() const {
    bytes_.check();
    if (sf_error(handle_) != SF_ERR_NO_ERROR) {
        throw failure_of(handle_, mode_);
    }
}

std::int64_t SoundFile::length() const noexcept {
    return length_.value_or(bytes_.is_stream() ? position() : bytes_.size() - start_);
}

std::int64_t SoundFile::read(char* bytes, std::int64_t count) const noexcept {
    const std::int64_t left = length_.value_or(endless) - position();
    const std::span wanted(bytes, std::max<std::int64_t>(std::min(count, left), 0));
    // The MP3 decoder believes a length only if it can look for a tag at its end.
    if (count == left && !bytes_.is_stream() && bytes_.position() > bytes_.size()) {
        std::fill(wanted.begin(), wanted.end(), 0);
        return count;
    }
    return static_cast<std::int64_t>(bytes_.read(wanted));
}

SF_VIRTUAL_IO SoundFile::callbacks() noexcept {
    return {
        .get_filelen = [](void* file) { return self(file).length(); },
        .seek =
            [](sf_count_t offset, int whence, void* file) {
                const SoundFile& sound = self(file);
                offset += whence == SEEK_CUR ? sound.position() : 0;
                offset += whence == SEEK_END ? sound.length() : 0;
                sound.bytes_.seek(sound.start_ + offset);
                return sound.position();
            },
        .read = [](void* bytes, sf_count_t count, void* file) -> sf_count_t {
            return self(file).read(static_cast<char*>(bytes), count);
        },
        .write =
            [](const void* bytes, sf_count_t count, void* file) {
                self(file).bytes_.write(std::string_view(static_cast<const char*>(bytes), count));
                return count;
            },
        .tell = [](void* file) { return self(file).position(); },
    };
}

} // namespace maxflat
