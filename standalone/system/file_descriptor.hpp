// The owner of a POSIX file descriptor.
#pragma once

#include <unistd.h>

#include <utility>

namespace maxflat {

/// Closes the descriptor when destroyed. A negative number means none.
class FileDescriptor {
public:
    explicit FileDescriptor(int number) noexcept : number_(number) {}
    FileDescriptor(FileDescriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
    ~FileDescriptor() {
        if (number_ >= 0) {
            close(number_);
        }
    }

    [[nodiscard]] int get() const noexcept { return number_; }

private:
    int number_;
};

} // namespace maxflat
