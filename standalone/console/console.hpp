#pragma once

#include "standalone/console/commands.hpp"
#include "standalone/console/lines.hpp"
#include "standalone/system/event_loop.hpp"

#include <deque>

namespace maxflat {

/// Commands from standard input. Its end ends nothing: a named pipe may get another writer.
class Console {
public:
    Console(EventLoop& loop, SharedSettings& settings, PresetStore& presets);
    Console(const Console&) = delete;
    Console& operator=(const Console&) = delete;

private:
    void read_input();
    void obey_next();
    void obey(const Line& line);
    void print(const std::string& answer);
    void remark_on(const Line& line, std::string_view remark) const;

    EventLoop& loop_;
    SharedSettings& settings_;
    PresetStore& presets_;
    /// Another reader of the same pipe or terminal may take what was ready.
    FileDescriptor own_input_;
    LineSplitter splitter_;
    std::deque<Line> waiting_;
    bool is_terminal_;
    bool is_resting_ = false;
    bool is_dropping_answers_ = false;
};

} // namespace maxflat
