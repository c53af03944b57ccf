#include "standalone/render/sound_file.hpp"

#include <array>
#include <mutex>
#include <stdexcept>

namespace maxflat {
namespace {

/// Without the "Error : " and the full stop that some have.
std::runtime_error failure_of(SNDFILE* handle) {
    if (sf_error(handle) == SF_ERR_UNRECOGNISED_FORMAT) {
        return std::runtime_error("it is not a sound file of a known type, such as WAV, AIFF, "
                                  "FLAC, Ogg or MP3");
    }
    std::string_view text = sf_strerror(handle);
    text.remove_prefix(text.starts_with("Error : ") ? text.find(':') + 2 : 0);
    text.remove_suffix(text.ends_with('.') ? 1 : 0);
    return std::runtime_error("libsndfile says: " + std::string(text));
}

SoundFile& self(void* handle) noexcept {
    return *static_cast<SoundFile*>(handle);
}

} // namespace

SoundFile::SoundFile(ByteFile& bytes, int mode, const SF_INFO& info,
                     std::optional<std::int64_t> length)
    : bytes_(bytes), start_(bytes.position()), length_(length), info_(info) {
    // libsndfile keeps the cause of a failure to open in a global.
    static std::mutex opening;
    const std::scoped_lock lock(opening);
    SF_VIRTUAL_IO io = callbacks();
    handle_ = sf_open_virtual(&io, mode, &info_, this);
    if (handle_ == nullptr) {
        bytes_.check();
        throw failure_of(nullptr);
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
        throw failure_of(handle_);
    }
}

std::int64_t SoundFile::length() const noexcept {
    return length_.value_or(bytes_.is_stream() ? position() : bytes_.size() - start_);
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
            const SoundFile& sound = self(file);
            count = std::min(count, sound.length_.value_or(endless) - sound.position());
            return static_cast<sf_count_t>(sound.bytes_.read(
                std::span(static_cast<char*>(bytes), std::max<sf_count_t>(count, 0))));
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
