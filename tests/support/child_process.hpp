#pragma once

#include "support/wait.hpp"

#include <sys/types.h>

#include <csignal>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace maxflat::test {

/// A program, looked for on PATH, and its arguments.
using CommandLine = std::vector<std::string>;

/// Changes to the inherited environment: "NAME=value" sets, "NAME" alone unsets.
using Environment = std::vector<std::string>;

std::size_t count_in(const std::string& text, std::string_view wanted);

/// A running program whose input we write and whose output we keep. It never outlives this object,
/// nor the thread that made it. Failures throw std::runtime_error.
class ChildProcess {
public:
    explicit ChildProcess(CommandLine command, const Environment& environment = {});
    ~ChildProcess();
    ChildProcess(const ChildProcess&) = delete;
    ChildProcess& operator=(const ChildProcess&) = delete;

    [[nodiscard]] pid_t pid() const noexcept { return pid_; }

    void write(std::string_view text) const;
    void close_input() noexcept;

    /// All of standard output so far.
    [[nodiscard]] std::string output() const;
    /// All of standard error so far.
    [[nodiscard]] std::string errors() const;
    /// Waits until the text has appeared so many times in the two together. False if it never did.
    [[nodiscard]] bool says(std::string_view text, std::size_t times = 1);

    [[nodiscard]] bool is_running() noexcept;
    /// The exit status, or 128 plus the signal that ended it. Throws if it goes on running.
    int wait(std::chrono::milliseconds timeout = patience);
    /// Sends the signal, and SIGKILL if that does not end it. Returns what wait() does.
    int stop(int signal = SIGTERM) noexcept;

private:
    std::string name_;
    int input_ = -1;
    int output_;
    int errors_;
    pid_t pid_ = -1;
    std::optional<int> status_;
};

struct Outcome {
    int status;
    std::string output;
    std::string errors;
};

/// Runs a program to its end, with no input.
Outcome run_program(const CommandLine& command, const Environment& environment = {},
                    std::chrono::milliseconds timeout = patience);

} // namespace maxflat::test
