#include "standalone/system/event_loop.hpp"

#include <poll.h>
#include <sys/signalfd.h>

#include <algorithm>
#include <csignal>
#include <system_error>

namespace maxflat {
namespace {

/// Routes the signals to the descriptor, or to a new one for -1.
int route_signals(int descriptor, const std::map<int, EventLoop::Callback>& callbacks) {
    sigset_t set{};
    sigemptyset(&set);
    for (const auto& [signal, callback] : callbacks) {
        sigaddset(&set, signal);
    }
    pthread_sigmask(SIG_BLOCK, &set, nullptr);
    const int result = signalfd(descriptor, &set, SFD_CLOEXEC | SFD_NONBLOCK);
    if (result < 0) {
        throw std::system_error(errno, std::generic_category(), "cannot watch for signals");
    }
    return result;
}

std::vector<int> signals_that_end() {
    const bool is_under_nohup = std::signal(SIGHUP, SIG_IGN) == SIG_IGN;
    return is_under_nohup ? std::vector{SIGINT, SIGTERM} : std::vector{SIGINT, SIGTERM, SIGHUP};
}

} // namespace

EventLoop::EventLoop() : EventLoop(signals_that_end()) {}

EventLoop::EventLoop(const std::vector<int>& ending_signals)
    : exit_guard_(ending_signals), signals_(route_signals(-1, {})) {
    // None of these may stop the sound: a closed pipe, a file over its size limit, a job in the
    // background that uses the terminal, and the signals with which some session managers save.
    for (const int signal : {SIGPIPE, SIGXFSZ, SIGTTIN, SIGTTOU, SIGUSR1, SIGUSR2}) {
        std::signal(signal, SIG_IGN);
    }
    for (const int signal : ending_signals) {
        on_signal(signal, [this] { stop(); });
    }
    watch(signals_.get(), [this] { take_signal(); });
}

void EventLoop::watch(int descriptor, Callback callback, std::function<bool()> wanted) {
    watches_.push_back({descriptor, POLLIN, std::move(callback), std::move(wanted)});
}

void EventLoop::watch_for_room(int descriptor, Callback callback, std::function<bool()> wanted) {
    watches_.push_back({descriptor, POLLOUT, std::move(callback), std::move(wanted)});
}

void EventLoop::every(std::chrono::milliseconds interval, Callback callback) {
    timers_.push_back({interval, Clock::now(), std::move(callback)});
}

void EventLoop::on_signal(int signal, Callback callback) {
    signal_callbacks_[signal] = std::move(callback);
    route_signals(signals_.get(), signal_callbacks_);
}

void EventLoop::run() {
    while (!stopped_) {
        serve_timers();
        serve_watches();
        serve_soon();
    }
}

void EventLoop::stop() noexcept {
    stopped_ = true;
    exit_guard_.start_countdown();
}

void EventLoop::take_signal() {
    signalfd_siginfo info{};
    if (read(signals_.get(), &info, sizeof info) == sizeof info) {
        signal_callbacks_.at(static_cast<int>(info.ssi_signo))();
    }
}

void EventLoop::serve_watches() {
    std::vector<pollfd> polled;
    polled.reserve(watches_.size());
    for (const Watch& each : watches_) {
        polled.push_back({!each.wanted || each.wanted() ? each.descriptor : -1, each.events, 0});
    }
    poll(polled.data(), polled.size(),
         stopped_ || !soon_.empty() ? 0 : milliseconds_to_next_timer());
    for (std::size_t i = 0; i < polled.size() && !stopped_; ++i) {
        if (polled[i].revents != 0) {
            watches_[i].callback();
        }
    }
}

void EventLoop::serve_timers() {
    // NOLINTNEXTLINE(modernize-loop-convert): a callback may add a timer, which ends iterators.
    for (std::size_t i = 0; i < timers_.size(); ++i) {
        Timer& timer = timers_[i];
        if (const auto now = Clock::now(); timer.due <= now) {
            timer.due = now + timer.interval;
            timer.callback();
        }
    }
}

void EventLoop::serve_soon() {
    for (const Callback& callback : std::exchange(soon_, {})) {
        if (!stopped_) {
            callback();
        }
    }
}

int EventLoop::milliseconds_to_next_timer() const {
    const auto now = Clock::now();
    Clock::duration wait = std::chrono::hours(1);
    for (const Timer& timer : timers_) {
        wait = std::clamp(timer.due - now, Clock::duration::zero(), wait);
    }
    return static_cast<int>(std::chrono::ceil<std::chrono::milliseconds>(wait).count());
}

} // namespace maxflat
