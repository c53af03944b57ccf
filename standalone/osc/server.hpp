#pragma once

#include "standalone/control/shared_settings.hpp"
#include "standalone/system/event_loop.hpp"

#include <string>

namespace maxflat {

struct OscOptions {
    /// 0 lets the system choose.
    std::uint16_t port;
    /// Empty for loopback.
    std::string address;
};

/// OSC over UDP. The sockets are ours, because liblo's own listen on every interface.
class OscServer {
public:
    /// Throws std::runtime_error if it cannot listen there.
    OscServer(EventLoop& loop, SharedSettings& settings, const OscOptions& options);
    OscServer(const OscServer&) = delete;
    OscServer& operator=(const OscServer&) = delete;

    [[nodiscard]] std::uint16_t port() const noexcept { return port_; }

private:
    void listen(const std::string& address);
    void receive(int socket);
    void complain(const std::string& cause);
    void sum_up_complaints();

    SharedSettings& settings_;
    std::uint16_t port_;
    std::vector<FileDescriptor> sockets_;
    std::vector<char> buffer_;
    std::size_t recent_complaints_ = 0;
};

} // namespace maxflat
