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

ByteFile ByteFile::in_memory(std::string_view bytes) {
    ByteFile file(memfd_create("maxflat", MFD_CLOEXEC));
    file.write(bytes);
    file.seek(0);
    return file;
}

std::int64_t ByteFile::size() noexcept {
    flush();
    struct stat status {};
    return fstat(descriptor(), &status) == 0 ? status.st_size : 0;
}

void ByteFile::seek(std::int64_t position) noexcept {
    // A damaged header may ask for any place, which is no failure of the file.
    if (position != position_ && !is_stream_) {
        flush();
        if (lseek(descriptor(), position, SEEK_SET) >= 0) {
            position_ = position;
            ahead_ = {};
        }
    }
}

std::int64_t ByteFile::skip(std::int64_t count) {
    const std::int64_t start = position_;
    if (!is_stream_) {
        seek(start + std::max<std::int64_t>(0, std::min(count, size() - start)));
    }
    while (is_stream_ && position_ - start < count &&
           !read(std::min(piece_bytes, count - (position_ - start))).empty()) {
    }
    return position_ - start;
}

std::size_t ByteFile::read(std::span<char> bytes) noexcept {
    flush();
    std::size_t done = 0;
    while (done < bytes.size() && (!ahead_.empty() || read_ahead())) {
        const std::size_t count = ahead_.copy(&bytes[done], bytes.size() - done);
        ahead_.remove_prefix(count);
        done += count;
    }
    position_ += static_cast<std::int64_t>(done);
    return done;
}

bool ByteFile::read_ahead() noexcept {
    const ssize_t count = when_ready(
        descriptor(), POLLIN, [&] { return ::read(descriptor(), buffer_.data(), buffer_.size()); });
    ahead_ = {buffer_.data(), succeeded(count) ? static_cast<std::size_t>(count) : 0};
    return !ahead_.empty();
}

std::string ByteFile::read(std::size_t count) {
    std::string bytes(count, '\0');
    bytes.resize(read(bytes));
    return bytes;
}

void ByteFile::write(std::string_view bytes) noexcept {
    if (!std::exchange(ahead_, {}).empty()) {
        succeeded(lseek(descriptor(), position_, SEEK_SET));
    }
    position_ += std::ssize(bytes);
    while (!bytes.empty()) {
        const std::size_t count = bytes.copy(&buffer_[unwritten_], buffer_.size() - unwritten_);
        bytes.remove_prefix(count);
        unwritten_ += count;
        if (unwritten_ == buffer_.size()) {
            flush();
        }
    }
}

void ByteFile::flush() noexcept {
    std::string_view bytes(buffer_.data(), std::exchange(unwritten_, 0));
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
    other.check();
}

void ByteFile::truncate(std::int64_t size) noexcept {
    flush();
    succeeded(ftruncate(descriptor(), size));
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
