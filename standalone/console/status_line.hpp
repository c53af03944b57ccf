// The terminal's last row, which shows the levels, xruns and settings.
#pragma once

#include "standalone/audio/peak_meter.hpp"
#include "standalone/control/setup.hpp"

#include <chrono>
#include <string>

namespace maxflat {

/// The terminal's last row, kept out of the scrolling so that it never mixes with what is typed.
class StatusLine {
public:
    struct Status {
        ClientSetup setup;
        Settings settings;
        PeakMeter::Peaks peaks;
        unsigned xruns;
        bool has_server;
    };

    StatusLine() = default;
    ~StatusLine() { release(); }
    StatusLine(const StatusLine&) = delete;
    StatusLine& operator=(const StatusLine&) = delete;

    /// Whether standard output is a terminal that can show it.
    [[nodiscard]] static bool is_possible();

    /// Draws nothing while the client is a job in the background, or the terminal is stopped.
    void show(const Status& status);

    /// Gives the row back, until the next show().
    void release();

private:
    using Clock = std::chrono::steady_clock;

    [[nodiscard]] std::string text_of(const Status& status);

    unsigned reserved_row_ = 0; ///< From 1; 0 for none.
    Clock::time_point clip_shown_until_;
};

} // namespace maxflat
