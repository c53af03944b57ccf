// The standard streams, for a program that must not wait on whoever is at their other end.
#pragma once

#include "standalone/system/file_descriptor.hpp"

#include <chrono>
#include <mutex>
#include <string>
#include <string_view>

namespace maxflat {

/// The same pipe or terminal, opened again so that it never blocks. O_NONBLOCK on the descriptor
/// itself would reach the shell that shares it. None for a file or a socket, or without permission.
[[nodiscard]] FileDescriptor reopen_without_blocking(int descriptor, int access);

/// Standard output or standard error. Any thread may write.
class OutputStream {
public:
    static constexpr std::size_t max_backlog_bytes = std::size_t{4} << 20U;

    explicit OutputStream(int descriptor) noexcept : descriptor_(descriptor) {}

    [[nodiscard]] int descriptor() const noexcept { return descriptor_; }

    /// From now on, what the reader does not take at once is kept for flush(). The libraries' own
    /// messages on this stream stop blocking too.
    void stop_waiting();

    /// Drops the whole text, and returns false, if the backlog is full.
    bool write(std::string_view text);

    [[nodiscard]] bool has_backlog() const;

    /// Writes what the reader takes within this time.
    void flush(std::chrono::milliseconds timeout = {});

private:
    using Clock = std::chrono::steady_clock;

    void write_backlog(Clock::time_point deadline);

    int descriptor_;
    mutable std::mutex mutex_;
    bool waits_ = true;
    std::string backlog_;
};

[[nodiscard]] OutputStream& standard_output();
[[nodiscard]] OutputStream& standard_error();

} // namespace maxflat
