#include "standalone/console/console.hpp"

#include "standalone/system/report.hpp"

#include <fcntl.h>

namespace maxflat {

Console::Console(EventLoop& loop, SharedSettings& settings, PresetStore& presets)
    : loop_(loop), settings_(settings), presets_(presets),
      own_input_(reopen_without_blocking(STDIN_FILENO, O_RDONLY)),
      is_terminal_(isatty(STDIN_FILENO) != 0) {
    loop.watch(
        STDIN_FILENO, [this] { read_input(); },
        [this] { return !is_input_paused_ && waiting_.empty(); });
    loop.every(std::chrono::milliseconds(100), [this] { is_input_paused_ = false; });
}

void Console::read_input() {
    std::array<char, 4096> block{};
    const int input = own_input_.get() >= 0 ? own_input_.get() : STDIN_FILENO;
    const ssize_t size = read(input, block.data(), block.size());
    // At its end, or from the background, input stays ready with nothing to give.
    is_input_paused_ = size <= 0;
    if (size < 0) {
        return;
    }
    const std::string_view bytes(block.data(), static_cast<std::size_t>(size));
    const std::vector<Line> lines = bytes.empty() ? splitter_.finish() : splitter_.feed(bytes);
    waiting_.assign(lines.begin(), lines.end());
    execute_next();
}

/// One line at each turn of the loop, since a long file of presets could take minutes.
void Console::execute_next() {
    if (!waiting_.empty()) {
        execute(waiting_.front());
        waiting_.pop_front();
    }
    if (!waiting_.empty()) {
        loop_.soon([this] { execute_next(); });
    }
}

void Console::execute(const Line& line) {
    if (!line.error.empty()) {
        warn_about(line, line.error);
        return;
    }
    try {
        const Reply reply = run_command(line.text, settings_, presets_);
        for (const std::string& remark : reply.remarks) {
            warn_about(line, remark);
        }
        print(reply.text);
        if (reply.quit) {
            loop_.stop();
        }
    } catch (const std::runtime_error& error) {
        warn_about(line, error.what());
    }
}

void Console::print(const std::string& answer) {
    is_dropping_answers_ = is_dropping_answers_ && standard_output().has_backlog();
    if (!standard_output().write(answer) && !std::exchange(is_dropping_answers_, true)) {
        report("standard output is not being read; answers are dropped until it is");
    }
}

void Console::warn_about(const Line& line, std::string_view remark) const {
    report((is_terminal_ ? "" : "line " + std::to_string(line.number) + ": ") +
           std::string(remark));
}

} // namespace maxflat
