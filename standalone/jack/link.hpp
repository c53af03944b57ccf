#pragma once

#include "standalone/jack/connection.hpp"
#include "standalone/system/event_loop.hpp"

namespace maxflat {

/// Keeps the client on its server: tells the user what happens to it, and follows it back when it
/// has been away.
class JackLink {
public:
    /// Throws JackError if there is no server. Later, without `reconnect`, the loop throws it.
    JackLink(EventLoop& loop, JackOptions options, Processor& processor);
    JackLink(const JackLink&) = delete;
    JackLink& operator=(const JackLink&) = delete;

    [[nodiscard]] bool has_server() const noexcept { return connection_.has_value(); }
    [[nodiscard]] unsigned xruns() const noexcept { return xruns_; }

private:
    void connect();
    void try_to_return();
    void look_after();
    void note_changes();

    JackOptions options_;
    Processor& processor_;
    std::optional<JackConnection> connection_;
    std::string reported_state_;
    std::set<std::string> reported_unmatched_;
    unsigned xruns_ = 0;
    std::string last_failure_;
};

} // namespace maxflat
