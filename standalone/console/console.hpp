// Reads commands from standard input, runs them and prints the answers.
#pragma once

#include "standalone/console/commands.hpp"
#include "standalone/console/lines.hpp"
#include "standalone/system/event_loop.hpp"

#include <deque>

namespace maxflat {

/// The end of input does not end the client, since a named pipe may get another writer.
class Console {
public:
    Console(EventLoop& loop, SharedSettings& settings, PresetStore& presets);
    Console(const Console&) = delete;
    Console& operator=(const Console&) = delete;

private:
    void read_input();
    void execute_next();
    void execute(const Line& line);
    void print(const std::string& answer);
    void warn_about(const Line& line, std::string_view remark) const;

    EventLoop& loop_;
    SharedSettings& settings_;
    PresetStore& presets_;
    /// Standard input without blocking: another reader of it may take what poll() saw.
    FileDescriptor own_input_;
    LineSplitter splitter_;
    std::deque<Line> waiting_;
    bool is_terminal_;
    bool is_input_paused_ = false;
    bool is_dropping_answers_ = false;
};

} // namespace maxflat
