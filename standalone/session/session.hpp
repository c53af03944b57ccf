// The client's side of the Non Session Manager protocol, API 1.1.2.
#pragma once

#include "core/curves.hpp"
#include "standalone/session/folder.hpp"
#include "standalone/session/manager_socket.hpp"
#include "standalone/system/event_loop.hpp"

namespace maxflat {

/// How a session reaches the running client, on the main thread.
struct SessionHooks {
    FilterKind kind = FilterKind::recursive;
    std::function<Settings()> settings;
    std::function<double()> tempo_bpm;
    std::function<WindowState()> window;
    /// May throw std::runtime_error, which the manager is told.
    std::function<void(const WindowState&)> set_window;
};

class Session {
public:
    /// Whether NSM_URL is set.
    [[nodiscard]] static bool is_managed();

    /// Announces us, and waits until the manager opens a session. `arguments` are those that the
    /// program was given, without its name. Throws std::runtime_error, as any refusal does.
    Session(const std::vector<std::string>& arguments, bool has_window);

    /// The arguments to run with: those given, and the session's flags, client name and settings.
    [[nodiscard]] std::vector<std::string> arguments() const;
    /// Whether those settings are saved ones, which no flag should be taken to change.
    [[nodiscard]] bool is_restored() const noexcept { return folder_.has_settings(); }

    /// Once the JACK client is up: says so, and answers the manager while the loop runs.
    void serve(EventLoop& loop, SessionHooks hooks);
    /// Tells the manager why the client ends.
    void refuse(const std::string& cause) const;

private:
    struct OpenMessage {
        std::string path;
        std::string client_id;
    };

    [[nodiscard]] OpenMessage announce() const;
    [[nodiscard]] SessionFolder open_folder(const std::vector<std::string>& arguments) const;
    [[nodiscard]] SessionState state() const;
    void handle(const ManagerSocket::Message& message);
    void save();
    void set_window(const WindowState& window);
    void send_changes();

    ManagerSocket manager_;
    bool has_window_;
    OpenMessage open_message_;
    SessionFolder folder_;
    SessionHooks hooks_;
    SessionState saved_;
    /// What the manager has last been told.
    bool is_dirty_ = false;
    std::optional<bool> is_shown_;
};

} // namespace maxflat
