#pragma once

#include "standalone/console/commands.hpp"
#include "standalone/console/lines.hpp"
#include "standalone/system/event_loop.hpp"

namespace maxflat {

/// Commands from standard input. Its end ends nothing: a named pipe may get another writer.
class Console {
public:
    Console(EventLoop& loop, SharedSettings& settings, PresetStore& presets);
    Console(const Console&) = delete;
    Console& operator=(const Console&) = delete;

private:
    void read_input();
    /// False after `quit`.
    bool obey(const Line& line);
    void complain(const Line& line, std::string_view cause) const;

    EventLoop& loop_;
    SharedSettings& settings_;
    PresetStore& presets_;
    LineSplitter splitter_;
    bool is_terminal_;
    bool is_resting_ = false;
};

} // namespace maxflat
