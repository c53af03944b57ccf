// Keeps the client connected to its JACK server, also when the server restarts.
#pragma once

#include "standalone/jack/connection.hpp"
#include "standalone/system/event_loop.hpp"

namespace maxflat {

/// Reports changes of rate and latency, and reconnects when a server that has gone returns.
class JackSupervisor {
public:
    /// Throws JackError if there is no server. Later, without `reconnect`, the loop throws it.
    JackSupervisor(EventLoop& loop, JackOptions options, Processor& processor);
    JackSupervisor(const JackSupervisor&) = delete;
    JackSupervisor& operator=(const JackSupervisor&) = delete;

    [[nodiscard]] bool has_server() const noexcept { return connection_.has_value(); }
    [[nodiscard]] unsigned xruns() const noexcept { return xruns_; }

private:
    void connect();
    void try_to_reconnect();
    void poll();
    void report_changes();

    JackOptions options_;
    Processor& processor_;
    std::optional<JackConnection> connection_;
    std::string reported_state_;
    std::set<std::string> reported_unmatched_;
    unsigned xruns_ = 0;
    std::string last_failure_;
};

} // namespace maxflat
