#include "standalone/session/session.hpp"

#include "standalone/system/report.hpp"
#include "text/spelling.hpp"

#include <poll.h>

#include <cstdlib>

namespace maxflat {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::chrono::seconds answer_time(10);
constexpr std::chrono::seconds ping_interval(1);
constexpr std::chrono::milliseconds watch_interval(100);

constexpr const char* announce_path = "/nsm/server/announce";
constexpr const char* open_path = "/nsm/client/open";
constexpr const char* save_path = "/nsm/client/save";
constexpr int general_error = -1;
constexpr int urgent = 3;

std::string manager_url() {
    const char* url = std::getenv("NSM_URL");
    return url != nullptr ? url : "";
}

} // namespace

bool Session::is_managed() {
    return !manager_url().empty();
}

Session::Session(const std::vector<std::string>& arguments, bool has_window)
    : manager_(manager_url()), has_window_(has_window), open_message_(announce()),
      folder_(open_folder(arguments)) {}

Session::OpenMessage Session::announce() const {
    // The manager starts the client again by this name, so it must keep any path that it had.
    const std::string executable = program_invocation_name;
    const std::string capabilities =
        has_window_ ? ":dirty:message:optional-gui:" : ":dirty:message:";
    manager_.send(announce_path, {"Maxflat", capabilities, executable, 1, 1, getpid()});

    // A manager may take any time to send `open`, for as long as it answers pings.
    std::optional<Clock::time_point> next_ping;
    for (auto deadline = Clock::now() + answer_time; Clock::now() < deadline;) {
        pollfd wanted{manager_.descriptor(), POLLIN, 0};
        poll(&wanted, 1, static_cast<int>(watch_interval.count()));
        const auto [path, texts] = manager_.receive().value_or(ManagerSocket::Message());
        if (path == open_path && texts.size() == 3) {
            return {texts[0], texts[2]};
        }
        if (path == "/error" && texts.size() == 2) {
            throw std::runtime_error("the session manager refuses: " + escaped(texts[1]));
        }
        if (path == "/reply") {
            deadline = Clock::now() + answer_time;
            next_ping = Clock::now() + ping_interval;
        } else if (next_ping && Clock::now() >= *next_ping) {
            manager_.send("/osc/ping");
            next_ping = Clock::now() + ping_interval;
        }
    }
    throw std::runtime_error((next_ping ? "the session manager no longer answers at "
                                        : "no session manager answers at ") +
                             in_quotes(manager_url()) + "; unset NSM_URL to run without one");
}

SessionFolder Session::open_folder(const std::vector<std::string>& arguments) const {
    try {
        return {open_message_.path, arguments};
    } catch (const std::runtime_error& error) {
        refuse(error.what());
        throw;
    }
}

std::vector<std::string> Session::arguments() const {
    std::vector<std::string> words = folder_.arguments();
    words.push_back("--name=" + open_message_.client_id);
    return words;
}

void Session::refuse(const std::string& cause) const {
    if (hooks_.settings) {
        manager_.send("/nsm/client/message", {urgent, cause});
    } else {
        manager_.send("/error", {open_path, general_error, cause});
    }
}

void Session::serve(EventLoop& loop, SessionHooks hooks) {
    hooks_ = std::move(hooks);
    manager_.send("/reply", {open_path, "Opened"});
    set_window(folder_.window());
    saved_ = state();
    loop.watch(manager_.descriptor(), [this] {
        if (const auto message = manager_.receive()) {
            handle(*message);
        }
    });
    loop.every(watch_interval, [this] { send_changes(); });
}

SessionState Session::state() const {
    return {hooks_.settings(), hooks_.tempo_bpm(), has_window_ ? hooks_.window() : WindowState()};
}

void Session::handle(const ManagerSocket::Message& message) {
    const bool shows = message.path == "/nsm/client/show_optional_gui";
    if (shows || message.path == "/nsm/client/hide_optional_gui") {
        WindowState window = state().window;
        window.shown = shows;
        set_window(window);
    } else if (message.path == save_path) {
        save();
    } else if (message.path == open_path) {
        manager_.send("/error", {open_path, general_error, "Maxflat cannot switch sessions"});
    }
}

void Session::save() {
    try {
        const SessionState now = state();
        folder_.save(now, hooks_.kind, escaped(open_message_.client_id));
        saved_ = now;
        manager_.send("/reply", {save_path, "Saved"});
    } catch (const std::runtime_error& error) {
        report(error.what());
        manager_.send("/error", {save_path, general_error, error.what()});
    }
}

void Session::set_window(const WindowState& window) {
    is_shown_.reset(); // The manager waits for an answer, also if nothing changes.
    try {
        if (has_window_) {
            hooks_.set_window(window);
        }
    } catch (const std::runtime_error& error) {
        report(error.what());
        manager_.send("/nsm/client/message", {urgent, error.what()});
    }
}

void Session::send_changes() {
    const SessionState now = state();
    const bool is_dirty = now.settings != saved_.settings || now.tempo_bpm != saved_.tempo_bpm;
    if (std::exchange(is_dirty_, is_dirty) != is_dirty) {
        manager_.send(is_dirty ? "/nsm/client/is_dirty" : "/nsm/client/is_clean");
    }
    if (has_window_ && std::exchange(is_shown_, now.window.shown) != now.window.shown) {
        manager_.send(now.window.shown ? "/nsm/client/gui_is_shown" : "/nsm/client/gui_is_hidden");
    }
}

} // namespace maxflat
