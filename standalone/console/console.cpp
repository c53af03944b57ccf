#include "standalone/console/console.hpp"

#include "standalone/system/report.hpp"

namespace maxflat {

Console::Console(EventLoop& loop, SharedSettings& settings, PresetStore& presets)
    : loop_(loop), settings_(settings), presets_(presets), is_terminal_(isatty(STDIN_FILENO) != 0) {
    loop.watch(
        STDIN_FILENO, [this] { read_input(); }, [this] { return !is_resting_; });
    loop.every(std::chrono::milliseconds(100), [this] { is_resting_ = false; });
}

void Console::read_input() {
    std::array<char, 4096> block{};
    const ssize_t size = read(STDIN_FILENO, block.data(), block.size());
    // At its end, or from the background, input stays ready with nothing to give.
    is_resting_ = size <= 0;
    if (size < 0) {
        return;
    }
    const std::string_view bytes(block.data(), static_cast<std::size_t>(size));
    for (const Line& line : bytes.empty() ? splitter_.finish() : splitter_.feed(bytes)) {
        if (!obey(line)) {
            loop_.stop();
            return;
        }
    }
}

bool Console::obey(const Line& line) {
    if (!line.fault.empty()) {
        complain(line, line.fault);
        return true;
    }
    try {
        const Reply reply = run_command(line.text, settings_, presets_);
        std::cout << reply.text << std::flush;
        return !reply.quit;
    } catch (const std::runtime_error& error) {
        complain(line, error.what());
        return true;
    }
}

void Console::complain(const Line& line, std::string_view cause) const {
    report((is_terminal_ ? "" : "line " + std::to_string(line.number) + ": ") + std::string(cause));
}

} // namespace maxflat
