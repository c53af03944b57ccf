// The main thread's loop, which calls back for file descriptors, timers and signals.
#pragma once

#include "standalone/system/exit_guard.hpp"

#include <chrono>
#include <deque>
#include <functional>
#include <map>
#include <vector>

namespace maxflat {

/// The main thread: all but the audio happens in its callbacks, one at a time. Add them at any
/// time. Make it before any other thread, so that signals come to it alone.
class EventLoop {
public:
    using Callback = std::function<void()>;

    /// SIGINT, SIGTERM and, outside nohup, SIGHUP stop it. Then, and after stop(), the process ends
    /// within a few seconds, whatever this thread is waiting for.
    EventLoop();

    /// Calls back while there is something to read, and `wanted`, if given, holds.
    void watch(int descriptor, Callback callback, std::function<bool()> wanted = {});
    /// The same, while there is room to write.
    void watch_for_room(int descriptor, Callback callback, std::function<bool()> wanted);
    /// Once, when all else that is waiting has had its turn.
    void soon(Callback callback) { soon_.push_back(std::move(callback)); }
    void every(std::chrono::milliseconds interval, Callback callback);
    /// Only before any other thread starts.
    void on_signal(int signal, Callback callback);

    /// Until stop(), or until a callback throws.
    void run();
    void stop() noexcept;

private:
    using Clock = std::chrono::steady_clock;

    struct Watch {
        int descriptor;
        short events;
        Callback callback;
        std::function<bool()> wanted;
    };

    struct Timer {
        Clock::duration interval;
        Clock::time_point due;
        Callback callback;
    };

    explicit EventLoop(const std::vector<int>& ending_signals);

    void take_signal();
    void serve_watches();
    void serve_timers();
    void serve_soon();
    [[nodiscard]] int milliseconds_to_next_timer() const;

    ExitGuard exit_guard_;
    FileDescriptor signals_;
    std::map<int, Callback> signal_callbacks_;
    // Unlike a vector, a deque leaves the callback that adds to it where it is.
    std::deque<Watch> watches_;
    std::deque<Timer> timers_;
    std::vector<Callback> soon_;
    bool stopped_ = false;
};

} // namespace maxflat
