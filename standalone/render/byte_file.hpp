#pragma once

#include "standalone/system/file_descriptor.hpp"

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace maxflat {

/// An open file or pipe. libsndfile's encoders and TagLib overlook failed writes, so they get
/// their bytes through this, which remembers the first failure until check() throws it.
class ByteFile {
public:
    /// Takes what open() returned, and throws std::system_error if that failed.
    explicit ByteFile(int descriptor);

    /// Nameless, in $TMPDIR or else /var/tmp, which unlike /tmp is not kept in memory.
    static ByteFile temporary();
    static ByteFile in_memory(std::string_view bytes = {});

    [[nodiscard]] int descriptor() const noexcept { return file_.get(); }
    /// A stream has no size, and cannot go back.
    [[nodiscard]] bool is_stream() const noexcept { return is_stream_; }
    [[nodiscard]] std::int64_t size() noexcept;
    [[nodiscard]] std::int64_t position() const noexcept { return position_; }

    void seek(std::int64_t position) noexcept;
    /// Forwards, also in a stream. Returns how far it got before the end.
    std::int64_t skip(std::int64_t count);
    /// Less than was asked for only at the end, or on a failure.
    std::size_t read(std::span<char> bytes) noexcept;
    std::string read(std::size_t count);
    /// Buffered: what is not flushed in the end is lost.
    void write(std::string_view bytes) noexcept;
    void flush() noexcept;
    /// All that is left in the other.
    void append(ByteFile& other);
    void truncate(std::int64_t size) noexcept;

    void check() const;

private:
    bool read_ahead() noexcept;
    bool succeeded(std::int64_t result) noexcept;

    FileDescriptor file_;
    bool is_stream_;
    std::int64_t position_ = 0;
    int failure_ = 0;
    /// libsndfile moves a few kilobytes at a time. This holds either of the next two, never both.
    std::vector<char> buffer_;
    std::string_view ahead_;
    std::size_t unwritten_ = 0;
};

} // namespace maxflat
