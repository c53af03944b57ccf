#include "standalone/system/streams.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <climits>

namespace maxflat {
namespace {

using std::chrono::milliseconds;

bool has_room(int descriptor, milliseconds timeout) {
    pollfd polled{descriptor, POLLOUT, 0};
    const auto timeout_ms = std::clamp<milliseconds::rep>(timeout.count(), 0, INT_MAX);
    int ready = 0;
    do {
        ready = poll(&polled, 1, static_cast<int>(timeout_ms));
    } while (ready < 0 && errno == EINTR);
    return ready > 0;
}

} // namespace

FileDescriptor reopen_without_blocking(int descriptor, int access) {
    struct stat status {};
    const bool is_pipe = fstat(descriptor, &status) == 0 && S_ISFIFO(status.st_mode);
    if (!is_pipe && isatty(descriptor) == 0) {
        return FileDescriptor(-1);
    }
    const std::string path = "/proc/self/fd/" + std::to_string(descriptor);
    return FileDescriptor(open(path.c_str(), access | O_NONBLOCK | O_NOCTTY | O_CLOEXEC));
}

void OutputStream::stop_waiting() {
    const std::scoped_lock lock(mutex_);
    waits_ = false;
    if (const FileDescriptor own = reopen_without_blocking(descriptor_, O_WRONLY); own.get() >= 0) {
        dup2(own.get(), descriptor_);
    }
}

bool OutputStream::write(std::string_view text) {
    const std::scoped_lock lock(mutex_);
    const bool fits = backlog_.size() < max_backlog_bytes;
    if (fits) {
        backlog_ += text;
    }
    write_backlog(waits_ ? Clock::time_point::max() : Clock::now());
    return fits;
}

bool OutputStream::has_backlog() const {
    const std::scoped_lock lock(mutex_);
    return !backlog_.empty();
}

void OutputStream::flush(milliseconds timeout) {
    const std::scoped_lock lock(mutex_);
    write_backlog(Clock::now() + timeout);
}

/// In pieces that a stream with any room takes whole, in case it could not be opened again.
void OutputStream::write_backlog(Clock::time_point deadline) {
    const auto time_left = [&] { return std::chrono::ceil<milliseconds>(deadline - Clock::now()); };
    std::string_view rest = backlog_;
    while (!rest.empty() && has_room(descriptor_, time_left())) {
        const std::string_view piece = rest.substr(0, PIPE_BUF);
        if (const ssize_t size = ::write(descriptor_, piece.data(), piece.size()); size > 0) {
            rest.remove_prefix(static_cast<std::size_t>(size));
        } else if (errno != EAGAIN && errno != EINTR) {
            rest = {}; // The reader has gone.
        } else if (Clock::now() >= deadline) {
            break;
        }
    }
    backlog_.erase(0, backlog_.size() - rest.size());
}

OutputStream& standard_output() {
    static OutputStream stream(STDOUT_FILENO);
    return stream;
}

OutputStream& standard_error() {
    static OutputStream stream(STDERR_FILENO);
    return stream;
}

} // namespace maxflat
