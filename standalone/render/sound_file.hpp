#pragma once

#include "standalone/render/byte_file.hpp"

#include <sndfile.h>

#include <optional>

namespace maxflat {

/// libsndfile at work on a ByteFile, which to it begins at the present position.
class SoundFile {
public:
    /// Longer than any stream.
    static constexpr std::int64_t endless = std::int64_t{1} << 56;

    /// `length` stands in for the file's. Throws std::runtime_error with libsndfile's reason.
    SoundFile(ByteFile& bytes, int mode, const SF_INFO& info = {},
              std::optional<std::int64_t> length = {});
    ~SoundFile() { sf_close(handle_); }
    SoundFile(const SoundFile&) = delete;
    SoundFile& operator=(const SoundFile&) = delete;

    [[nodiscard]] SNDFILE* get() const noexcept { return handle_; }
    [[nodiscard]] const SF_INFO& info() const noexcept { return info_; }
    /// What libsndfile noticed in the file.
    [[nodiscard]] std::string log() const;

    /// An sf_command() on some values. True if it answers SF_TRUE.
    template <typename Value>
    bool command(int name, Value* values, std::size_t count = 1) const noexcept {
        return sf_command(handle_, name, values, static_cast<int>(count * sizeof(Value))) ==
               SF_TRUE;
    }

    /// Throws std::runtime_error if the last read or write failed.
    void check() const;

private:
    static SF_VIRTUAL_IO callbacks() noexcept;
    std::int64_t read(char* bytes, std::int64_t count) const noexcept;
    [[nodiscard]] std::int64_t length() const noexcept;
    [[nodiscard]] std::int64_t position() const noexcept { return bytes_.position() - start_; }

    ByteFile& bytes_;
    std::int64_t start_;
    std::optional<std::int64_t> length_;
    int mode_;
    SF_INFO info_;
    SNDFILE* handle_ = nullptr;
};

} // namespace maxflat
