#include "standalone/osc/server.hpp"

#include "standalone/system/report.hpp"
#include "text/values.hpp"

namespace maxflat {
namespace {

constexpr std::size_t max_datagram_bytes = 65536;

/// A flood of bad packets must not fill the log.
constexpr std::size_t warnings_per_period = 5;
constexpr std::chrono::seconds warning_period(10);

/// Changes by MIDI are polled for, since the audio thread cannot wake another.
constexpr std::chrono::milliseconds update_interval(20);

} // namespace

OscServer::Peer OscServer::Peer::at(std::uint16_t port) const {
    return {socket, port == OscReplies::own_port ? endpoint : endpoint.with_port(port)};
}

void OscServer::Peer::send(const std::vector<OscPacket>& packets) const {
    for (const OscPacket& packet : packets) {
        sendto(socket, packet.data(), packet.size(), 0, endpoint.get(), endpoint.size);
    }
}

OscServer::OscServer(EventLoop& loop, SharedSettings& settings, PresetStore& presets,
                     const OscOptions& options)
    : settings_(settings), presets_(presets), sockets_(listen_on(options.address, options.port)),
      buffer_(max_datagram_bytes), last_sent_(settings) {
    for (const FileDescriptor& socket : sockets_) {
        loop.watch(socket.get(), [this, number = socket.get()] { receive(number); });
    }
    loop.every(update_interval, [this] { update_subscribers(); });
    loop.every(warning_period, [this] { report_skipped_warnings(); });
}

void OscServer::receive(int socket) {
    Peer sender{socket, {}};
    const ssize_t size = recvfrom(socket, buffer_.data(), buffer_.size(), 0, sender.endpoint.get(),
                                  &sender.endpoint.size);
    if (size < 0) {
        return;
    }
    try {
        const auto packet = std::span(buffer_).first(static_cast<std::size_t>(size));
        answer(sender, dispatch_osc(packet, settings_, presets_));
    } catch (const std::runtime_error& error) {
        warn(error.what());
    }
}

void OscServer::answer(const Peer& sender, const OscReplies& asked) {
    for (const std::string& remark : asked.remarks) {
        warn(remark);
    }
    update_subscribers();
    if (asked.subscribe) {
        subscribe(sender.at(*asked.subscribe));
    }
    if (asked.unsubscribe) {
        std::erase(subscribers_, sender.at(*asked.unsubscribe));
    }
    if (asked.get) {
        sender.at(*asked.get).send(osc_updates(settings_.setup(), last_sent_, Faders::without));
    }
}

void OscServer::subscribe(const Peer& peer) {
    // Our own updates would come back late and undo each newer change, for ever.
    if (is_own_endpoint(peer.socket, peer.endpoint)) {
        warn("subscribe: that is this client's own port; give the one that the surface reads");
        return;
    }
    std::erase(subscribers_, peer);
    if (subscribers_.size() == max_subscribers) {
        subscribers_.erase(subscribers_.begin());
    }
    subscribers_.push_back(peer);
    peer.send(osc_updates(settings_.setup(), last_sent_, Faders::with));
}

void OscServer::update_subscribers() {
    const SurfaceState before = std::exchange(last_sent_, SurfaceState(settings_));
    for (const Peer& peer : subscribers_) {
        peer.send(osc_updates(settings_.setup(), last_sent_, Faders::with, before));
    }
}

void OscServer::warn(const std::string& cause) {
    if (++recent_warnings_ <= warnings_per_period) {
        report("OSC: " + cause);
    }
}

void OscServer::report_skipped_warnings() {
    if (const std::size_t count = std::exchange(recent_warnings_, 0); count > warnings_per_period) {
        report("OSC: refused " + std::to_string(count - warnings_per_period) + " more packets");
    }
}

} // namespace maxflat
