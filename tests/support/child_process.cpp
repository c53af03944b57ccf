#include "support/child_process.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <system_error>

namespace maxflat::test {
namespace {

template <typename Result>
Result checked(Result result, const char* call) {
    if (result < 0) {
        throw std::system_error(errno, std::generic_category(), call);
    }
    return result;
}

/// A file in memory: unlike a pipe, it never fills up and stalls the writer.
int new_log() {
    const int log = checked(memfd_create("log", MFD_CLOEXEC), "memfd_create");
    checked(fcntl(log, F_SETFL, O_APPEND), "fcntl");
    return log;
}

std::string read_log(int log) {
    std::string text;
    std::array<char, 16384> block{};
    while (const ssize_t size = checked(
               pread(log, block.data(), block.size(), static_cast<off_t>(text.size())), "pread")) {
        text.append(block.data(), static_cast<std::size_t>(size));
    }
    return text;
}

Environment inherited_with(const Environment& changes) {
    Environment result;
    for (char** entry = environ; *entry != nullptr; ++entry) {
        result.emplace_back(*entry);
    }
    for (const std::string& change : changes) {
        const std::string prefix = change.substr(0, change.find('=')) + '=';
        std::erase_if(result, [&](const std::string& each) { return each.starts_with(prefix); });
        if (change.starts_with(prefix)) {
            result.push_back(change);
        }
    }
    return result;
}

std::vector<char*> null_terminated(std::vector<std::string>& strings) {
    std::vector<char*> pointers;
    pointers.reserve(strings.size() + 1);
    for (std::string& each : strings) {
        pointers.push_back(each.data());
    }
    pointers.push_back(nullptr);
    return pointers;
}

/// Ignored and blocked signals survive an exec, and nohup, for one, ignores SIGHUP.
void restore_signals() noexcept {
    for (int signal = 1; signal < NSIG; ++signal) {
        std::signal(signal, SIG_DFL);
    }
    sigset_t none{};
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, nullptr);
}

/// Between fork and exec in a program with threads, so system calls only.
[[noreturn]] void become(char** arguments, char** variables, const std::array<int, 3>& streams,
                         std::string_view failure) noexcept {
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    restore_signals();
    for (int stream = 0; stream < 3; ++stream) {
        dup2(streams[stream], stream);
    }
    execvpe(arguments[0], arguments, variables);
    [[maybe_unused]] const ssize_t written = ::write(STDERR_FILENO, failure.data(), failure.size());
    _exit(127);
}

} // namespace

std::size_t count_in(const std::string& text, std::string_view wanted) {
    std::size_t count = 0;
    for (auto at = text.find(wanted); at != std::string::npos; at = text.find(wanted, at + 1)) {
        ++count;
    }
    return count;
}

ChildProcess::ChildProcess(CommandLine command, const Environment& environment)
    : name_(command.at(0)), output_(new_log()), errors_(new_log()) {
    std::signal(SIGPIPE, SIG_IGN); // Writing to a dead child should throw, not end the test.
    Environment variables = inherited_with(environment);
    auto argument_list = null_terminated(command);
    auto variable_list = null_terminated(variables);
    const std::string failure = "cannot run " + name_ + "; is it installed?\n";
    std::array<int, 2> ends{};
    checked(pipe2(ends.data(), O_CLOEXEC), "pipe2");
    pid_ = checked(fork(), "fork");
    if (pid_ == 0) {
        become(argument_list.data(), variable_list.data(), {ends[0], output_, errors_}, failure);
    }
    close(ends[0]);
    input_ = ends[1];
}

ChildProcess::~ChildProcess() {
    close_input();
    stop();
    close(output_);
    close(errors_);
}

void ChildProcess::write(std::string_view text) const {
    while (!text.empty()) {
        const ssize_t size = checked(::write(input_, text.data(), text.size()), name_.c_str());
        text.remove_prefix(static_cast<std::size_t>(size));
    }
}

void ChildProcess::close_input() noexcept {
    if (input_ >= 0) {
        close(input_);
        input_ = -1;
    }
}

std::string ChildProcess::output() const {
    return read_log(output_);
}

std::string ChildProcess::errors() const {
    return read_log(errors_);
}

bool ChildProcess::says(std::string_view text, std::size_t times) {
    const auto said = [&] { return count_in(output(), text) + count_in(errors(), text) >= times; };
    return eventually([&] { return said() || !is_running(); }) && said();
}

bool ChildProcess::is_running() noexcept {
    int status = 0;
    if (!status_ && waitpid(pid_, &status, WNOHANG) == pid_) {
        status_ = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    }
    return !status_;
}

int ChildProcess::wait(std::chrono::milliseconds timeout) {
    if (!eventually([&] { return !is_running(); }, timeout)) {
        throw std::runtime_error(name_ + " did not end: " + errors());
    }
    return *status_;
}

int ChildProcess::stop(int signal) noexcept {
    for (int next = signal; is_running(); next = SIGKILL) {
        kill(pid_, next);
        static_cast<void>(eventually([&] { return !is_running(); }));
    }
    return *status_;
}

Outcome run_program(const CommandLine& command, const Environment& environment,
                    std::chrono::milliseconds timeout) {
    ChildProcess child(command, environment);
    child.close_input();
    const int status = child.wait(timeout);
    return {status, child.output(), child.errors()};
}

} // namespace maxflat::test
