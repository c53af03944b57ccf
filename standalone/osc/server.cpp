#include "standalone/osc/server.hpp"

#include "standalone/system/report.hpp"
#include "text/values.hpp"

namespace maxflat {
namespace {

constexpr std::size_t max_datagram_bytes = 65536;

/// A flood of bad packets must not fill the log.
constexpr std::size_t complaints_per_period = 5;
constexpr std::chrono::seconds complaint_period(10);

/// For what MIDI changes, since the audio thread can wake nobody.
constexpr std::chrono::milliseconds news_interval(20);

} // namespace

OscServer::Peer OscServer::Peer::at(std::uint16_t port) const {
    return {socket, port == OscAnswer::own_port ? endpoint : endpoint.with_port(port)};
}

void OscServer::Peer::send(const std::vector<OscPacket>& packets) const {
    for (const OscPacket& packet : packets) {
        sendto(socket, packet.data(), packet.size(), 0, endpoint.get(), endpoint.size);
    }
}

OscServer::OscServer(EventLoop& loop, SharedSettings& settings, PresetStore& presets,
                     const OscOptions& options)
    : settings_(settings), presets_(presets), sockets_(listen_on(options.address, options.port)),
      buffer_(max_datagram_bytes), told_(settings) {
    for (const FileDescriptor& socket : sockets_) {
        loop.watch(socket.get(), [this, number = socket.get()] { receive(number); });
    }
    loop.every(news_interval, [this] { tell_subscribers(); });
    loop.every(complaint_period, [this] { sum_up_complaints(); });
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
        complain(error.what());
    }
}

void OscServer::answer(const Peer& sender, const OscAnswer& asked) {
    for (const std::string& remark : asked.remarks) {
        complain(remark);
    }
    tell_subscribers();
    if (asked.subscribe) {
        subscribe(sender.at(*asked.subscribe));
    }
    if (asked.unsubscribe) {
        std::erase(subscribers_, sender.at(*asked.unsubscribe));
    }
    if (asked.get) {
        sender.at(*asked.get).send(osc_news(settings_.setup(), told_, Faders::without));
    }
}

void OscServer::subscribe(const Peer& peer) {
    // Its own late news would undo each later change, for ever.
    if (leads_back(peer.socket, peer.endpoint)) {
        complain("subscribe: that is this client's own port; give the one that the surface reads");
        return;
    }
    std::erase(subscribers_, peer);
    if (subscribers_.size() == max_subscribers) {
        subscribers_.erase(subscribers_.begin());
    }
    subscribers_.push_back(peer);
    peer.send(osc_news(settings_.setup(), told_, Faders::with));
}

void OscServer::tell_subscribers() {
    const SurfaceState before = std::exchange(told_, SurfaceState(settings_));
    for (const Peer& peer : subscribers_) {
        peer.send(osc_news(settings_.setup(), told_, Faders::with, before));
    }
}

void OscServer::complain(const std::string& cause) {
    if (++recent_complaints_ <= complaints_per_period) {
        report("OSC: " + cause);
    }
}

void OscServer::sum_up_complaints() {
    if (const std::size_t count = std::exchange(recent_complaints_, 0);
        count > complaints_per_period) {
        report("OSC: refused " + std::to_string(count - complaints_per_period) + " more packets");
    }
}

} // namespace maxflat
