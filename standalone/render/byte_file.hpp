// Buffered reading and writing of an open file or pipe.
#pragma once

#include "standalone/system/file_descriptor.hpp"

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace maxflat {

/// The codec libraries call this from C, so it keeps its first failure until check() throws it.
class ByteFile {
public:
    /// Longer than any file.
    static constexpr std::int64_t endless = std::int64_t{1} << 56;

    /// Takes what open() returned, and throws std::system_error if that failed.
    explicit ByteFile(int descriptor);
    /// Nameless, in $TMPDIR or else /var/tmp, which unlike /tmp is not kept in memory.
    static ByteFile temporary();
    /// The same file from its start, for another thread to read.
    [[nodiscard]] ByteFile duplicate() const;

    [[nodiscard]] int descriptor() const noexcept { return file_.get(); }
    /// A stream cannot go back, and its size is `endless`.
    [[nodiscard]] bool is_stream() const noexcept { return is_stream_; }
    [[nodiscard]] std::int64_t size() noexcept;
    [[nodiscard]] std::int64_t position() const noexcept { return position_; }
    /// Hides all that lies past this place from size() and read().
    void set_end(std::int64_t end) noexcept { end_ = end; }

    /// As lseek() does. Returns the new position.
    std::int64_t seek(std::int64_t offset, int whence = SEEK_SET) noexcept;
    /// Forwards, also in a stream, but not past the end.
    void skip_to(std::int64_t position);
    /// Less than was asked for only at the end, or on a failure.
    std::size_t read(std::span<char> bytes) noexcept;
    std::string read(std::size_t count);
    std::string read_at(std::int64_t position, std::size_t count);
    /// What is not flushed in the end is lost.
    void write(std::string_view bytes) noexcept;
    void flush() noexcept;
    /// Writes all that is left in the other, and flushes it.
    void append(ByteFile& other);

    void check() const;

private:
    bool fill_buffer() noexcept;
    bool succeeded(std::int64_t result) noexcept;

    FileDescriptor file_;
    bool is_stream_;
    std::int64_t position_ = 0;
    std::int64_t end_ = endless;
    int failure_ = 0;
    /// This holds either of the next two, never both.
    std::vector<char> buffer_;
    std::string_view unread_;
    std::size_t unwritten_ = 0;
};

} // namespace maxflat
