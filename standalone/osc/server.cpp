#include "standalone/osc/server.hpp"

#include "standalone/osc/methods.hpp"
#include "standalone/system/report.hpp"
#include "text/spelling.hpp"
#include "text/values.hpp"

#include <netdb.h>
#include <netinet/in.h>
#include <sys/socket.h>

#include <algorithm>
#include <cstring>
#include <memory>

namespace maxflat {
namespace {

constexpr std::size_t max_datagram_bytes = 65536;

/// A flood of bad packets must not fill the log.
constexpr std::size_t complaints_per_period = 5;
constexpr std::chrono::seconds complaint_period(10);

/// An IPv4 or IPv6 address and port, as the socket calls want it.
struct Endpoint {
    sockaddr_storage storage{};
    socklen_t size = sizeof storage;

    sockaddr* get() noexcept { return reinterpret_cast<sockaddr*>(&storage); }

    /// In network byte order.
    in_port_t& port() noexcept {
        return storage.ss_family == AF_INET6 ? reinterpret_cast<sockaddr_in6*>(&storage)->sin6_port
                                             : reinterpret_cast<sockaddr_in*>(&storage)->sin_port;
    }
};

/// With no address, the loopback of both IPv4 and IPv6, since "localhost" may mean either.
std::vector<Endpoint> resolve(const std::string& address) {
    addrinfo hints{};
    hints.ai_socktype = SOCK_DGRAM;
    addrinfo* found = nullptr;
    const int error = getaddrinfo(address.empty() ? nullptr : address.c_str(), "0", &hints, &found);
    if (error != 0) {
        throw BadValue("osc-bind: " + in_quotes(address) + ": " + gai_strerror(error) +
                       "; use an address of this machine, or 0.0.0.0 for all");
    }
    const std::unique_ptr<addrinfo, decltype(&freeaddrinfo)> owner(found, freeaddrinfo);
    std::vector<Endpoint> endpoints;
    for (const addrinfo* each = found; each != nullptr; each = each->ai_next) {
        Endpoint endpoint{{}, each->ai_addrlen};
        std::memcpy(&endpoint.storage, each->ai_addr, each->ai_addrlen);
        const auto is_same = [&](const Endpoint& other) {
            return std::memcmp(&other.storage, &endpoint.storage, endpoint.size) == 0;
        };
        if (std::none_of(endpoints.begin(), endpoints.end(), is_same)) {
            endpoints.push_back(endpoint);
        }
    }
    return endpoints;
}

} // namespace

OscServer::OscServer(EventLoop& loop, SharedSettings& settings, const OscOptions& options)
    : settings_(settings), port_(options.port), buffer_(max_datagram_bytes) {
    listen(options.address);
    for (const FileDescriptor& socket : sockets_) {
        loop.watch(socket.get(), [this, number = socket.get()] { receive(number); });
    }
    loop.every(complaint_period, [this] { sum_up_complaints(); });
}

void OscServer::listen(const std::string& address) {
    for (Endpoint endpoint : resolve(address)) {
        endpoint.port() = htons(port_);
        FileDescriptor socket(
            ::socket(endpoint.storage.ss_family, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));
        if (socket.get() >= 0 && bind(socket.get(), endpoint.get(), endpoint.size) == 0) {
            getsockname(socket.get(), endpoint.get(), &endpoint.size);
            port_ = ntohs(endpoint.port());
            sockets_.push_back(std::move(socket));
        } else if (const int error = errno; error != EAFNOSUPPORT && error != EADDRNOTAVAIL) {
            throw BadValue("osc: cannot listen on port " + std::to_string(port_) + ": " +
                           std::strerror(error) + "; use another port");
        }
    }
    if (sockets_.empty()) {
        throw BadValue("osc-bind: " + in_quotes(address) +
                       " is not an address of this machine; use one that is, or 0.0.0.0 for all");
    }
}

void OscServer::receive(int socket) {
    Endpoint sender;
    const ssize_t size =
        recvfrom(socket, buffer_.data(), buffer_.size(), 0, sender.get(), &sender.size);
    if (size < 0) {
        return;
    }
    try {
        const OscAnswer answer =
            dispatch_osc(std::span(buffer_).first(static_cast<std::size_t>(size)), settings_);
        sender.port() = answer.port ? htons(*answer.port) : sender.port();
        for (const OscPacket& packet : answer.packets) {
            sendto(socket, packet.data(), packet.size(), 0, sender.get(), sender.size);
        }
    } catch (const BadValue& error) {
        complain(error.what());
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
