// The client's OSC server: receives packets, and sends changes to subscribers.
#pragma once

#include "standalone/osc/methods.hpp"
#include "standalone/osc/options.hpp"
#include "standalone/osc/udp.hpp"
#include "standalone/system/event_loop.hpp"

namespace maxflat {

/// OSC over UDP. It sends only to an address that has asked, from the socket that was asked.
class OscServer {
public:
    /// One more takes the place of the one that subscribed longest ago, which may be gone.
    static constexpr std::size_t max_subscribers = 16;

    /// Throws std::runtime_error if it cannot listen there.
    OscServer(EventLoop& loop, SharedSettings& settings, PresetStore& presets,
              const OscOptions& options);
    OscServer(const OscServer&) = delete;
    OscServer& operator=(const OscServer&) = delete;

    [[nodiscard]] std::uint16_t port() const { return endpoint_of(sockets_.front().get()).port(); }

private:
    struct Peer {
        int socket;
        Endpoint endpoint;

        /// As an OscReplies names it.
        [[nodiscard]] Peer at(std::uint16_t port) const;
        void send(const std::vector<OscPacket>& packets) const;
        bool operator==(const Peer&) const = default;
    };

    void receive(int socket);
    void answer(const Peer& sender, const OscReplies& asked);
    void subscribe(const Peer& peer);
    void update_subscribers();
    void warn(const std::string& cause);
    void report_skipped_warnings();

    SharedSettings& settings_;
    PresetStore& presets_;
    std::vector<FileDescriptor> sockets_;
    std::vector<char> buffer_;
    std::vector<Peer> subscribers_;
    SurfaceState last_sent_;
    std::size_t recent_warnings_ = 0;
};

} // namespace maxflat
