#include "standalone/render/byte_file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include <algorithm>
#include <cstdlib>
#include <system_error>

namespace maxflat {
namespace {

constexpr std::int64_t piece_bytes = 1 << 17;

int opened(int descriptor) {
    if (descriptor < 0) {
        throw std::system_error(errno, std::generic_category());
    }
    return descriptor;
}

/// A standard stream may be a file that others have begun, or that only grows.
bool is_ours_to_seek(int descriptor) noexcept {
    struct stat status {};
    return fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) &&
           lseek(descriptor, 0, SEEK_CUR) == 0 && (fcntl(descriptor, F_GETFL) & O_APPEND) == 0;
}

/// Whoever made a pipe may have told it not to block.
template <typename Transfer>
ssize_t when_ready(int descriptor, short event, Transfer transfer) noexcept {
    ssize_t count = transfer();
    for (; count < 0 && (errno == EAGAIN || errno == EINTR); count = transfer()) {
        pollfd wanted{descriptor, event, 0};
        poll(&wanted, 1, -1);
    }
    return count;
}

} // namespace

ByteFile::ByteFile(int descriptor)
    : file_(opened(descriptor)), is_stream_(!is_ours_to_seek(descriptor)), buffer_(piece_bytes) {}

ByteFile ByteFile::temporary() {
    const char* given = std::getenv("TMPDIR");
    const std::string folder = given != nullptr && *given != '\0' ? given : "/var/tmp";
    std::string name = folder + "/maxflat-XXXXXX";
    const int descriptor = mkostemp(name.data(), O_CLOEXEC);
    if (descriptor < 0) {
        throw std::system_error(errno, std::generic_category(), "no temporary file in " + folder);
    }
    unlink(name.c_str());
    return ByteFile(descriptor);
}

ByteFile ByteFile::duplicate() const {
    ByteFile other(dup(descriptor()));
    other.is_stream_ = is_stream_;
    return other;
}

std::int64_t ByteFile::size() noexcept {
    flush();
    struct stat status {};
    return is_stream_ || fstat(descriptor(), &status) != 0 ? end_ : std::min(status.st_size, end_);
}

std::int64_t ByteFile::seek(std::int64_t offset, int whence) noexcept {
    // A damaged header may ask for any place, which is no failure of the file.
    offset = std::clamp(offset, -endless, endless);
    offset += whence == SEEK_CUR ? position_ : whence == SEEK_END ? size() : 0;
    if (offset != position_ && offset >= 0 && !is_stream_) {
        flush();
        position_ = offset;
        unread_ = {};
    }
    return position_;
}

void ByteFile::skip_to(std::int64_t position) {
    seek(std::min(position, size()));
    while (is_stream_ && position_ < position &&
           !read(std::min(piece_bytes, position - position_)).empty()) {
    }
}

std::size_t ByteFile::read(std::span<char> bytes) noexcept {
    flush();
    const std::int64_t start = position_;
    bytes = bytes.first(std::clamp<std::int64_t>(end_ - start, 0, std::ssize(bytes)));
    while (!bytes.empty() && (!unread_.empty() || fill_buffer())) {
        const std::size_t count = unread_.copy(bytes.data(), bytes.size());
        unread_.remove_prefix(count);
        bytes = bytes.subspan(count);
        position_ += static_cast<std::int64_t>(count);
    }
    return position_ - start;
}

bool ByteFile::fill_buffer() noexcept {
    const ssize_t count = when_ready(descriptor(), POLLIN, [&] {
        return is_stream_ ? ::read(descriptor(), buffer_.data(), buffer_.size())
                          : pread(descriptor(), buffer_.data(), buffer_.size(), position_);
    });
    unread_ = {buffer_.data(), succeeded(count) ? static_cast<std::size_t>(count) : 0};
    return !unread_.empty();
}

std::string ByteFile::read(std::size_t count) {
    std::string bytes(count, '\0');
    bytes.resize(read(bytes));
    return bytes;
}

std::string ByteFile::read_at(std::int64_t position, std::size_t count) {
    return seek(position) == position ? read(count) : "";
}

void ByteFile::write(std::string_view bytes) noexcept {
    unread_ = {};
    while (!bytes.empty()) {
        const std::size_t count = bytes.copy(&buffer_[unwritten_], buffer_.size() - unwritten_);
        bytes.remove_prefix(count);
        unwritten_ += count;
        position_ += static_cast<std::int64_t>(count);
        if (unwritten_ == buffer_.size()) {
            flush();
        }
    }
}

void ByteFile::flush() noexcept {
    std::string_view bytes(buffer_.data(), std::exchange(unwritten_, 0));
    if (!bytes.empty() && !is_stream_) {
        succeeded(lseek(descriptor(), position_ - std::ssize(bytes), SEEK_SET));
    }
    while (!bytes.empty() && failure_ == 0) {
        const ssize_t count = when_ready(descriptor(), POLLOUT, [&] {
            return ::write(descriptor(), bytes.data(), bytes.size());
        });
        bytes.remove_prefix(succeeded(count) ? count : 0);
    }
}

void ByteFile::append(ByteFile& other) {
    for (std::string piece; !(piece = other.read(piece_bytes)).empty(); check()) {
        write(piece);
    }
    flush();
    check();
    other.check();
}

void ByteFile::check() const {
    if (failure_ != 0) {
        throw std::system_error(failure_, std::generic_category());
    }
}

bool ByteFile::succeeded(std::int64_t result) noexcept {
    if (result < 0 && failure_ == 0) {
        failure_ = errno;
    }
    return result >= 0;
}

} // namespace maxflat
