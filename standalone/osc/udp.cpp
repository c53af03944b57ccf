#include "standalone/osc/udp.hpp"

#include "text/spelling.hpp"
#include "text/values.hpp"

#include <netdb.h>
#include <netinet/in.h>

#include <algorithm>
#include <cstring>
#include <memory>

namespace maxflat {
namespace {

/// In network byte order.
in_port_t& port_in(sockaddr_storage& storage) noexcept {
    return storage.ss_family == AF_INET6 ? reinterpret_cast<sockaddr_in6*>(&storage)->sin6_port
                                         : reinterpret_cast<sockaddr_in*>(&storage)->sin_port;
}

FileDescriptor socket_for(const Endpoint& endpoint) noexcept {
    return FileDescriptor(
        socket(endpoint.storage.ss_family, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));
}

std::vector<Endpoint> resolve(const std::string& address) {
    addrinfo hints{};
    hints.ai_socktype = SOCK_DGRAM;
    addrinfo* found = nullptr;
    // A minimal system has no hosts file to name it.
    const bool is_loopback = address.empty() || address == "localhost";
    const int error = getaddrinfo(is_loopback ? nullptr : address.c_str(), "0", &hints, &found);
    if (error != 0) {
        throw BadValue("osc-bind: " + in_quotes(address) + ": " + gai_strerror(error) +
                       "; use an address of this machine, or 0.0.0.0 for all");
    }
    const std::unique_ptr<addrinfo, decltype(&freeaddrinfo)> owner(found, freeaddrinfo);
    std::vector<Endpoint> endpoints;
    for (const addrinfo* each = found; each != nullptr; each = each->ai_next) {
        Endpoint endpoint{{}, each->ai_addrlen};
        std::memcpy(&endpoint.storage, each->ai_addr, each->ai_addrlen);
        if (std::find(endpoints.begin(), endpoints.end(), endpoint) == endpoints.end()) {
            endpoints.push_back(endpoint);
        }
    }
    return endpoints;
}

} // namespace

std::uint16_t Endpoint::port() const noexcept {
    sockaddr_storage copy = storage;
    return ntohs(port_in(copy));
}

Endpoint Endpoint::with_port(std::uint16_t port) const noexcept {
    Endpoint result = *this;
    port_in(result.storage) = htons(port);
    return result;
}

bool Endpoint::operator==(const Endpoint& other) const noexcept {
    return size == other.size && std::memcmp(&storage, &other.storage, size) == 0;
}

Endpoint endpoint_of(int socket) noexcept {
    Endpoint endpoint;
    getsockname(socket, endpoint.get(), &endpoint.size);
    return endpoint;
}

std::vector<FileDescriptor> listen_on(const std::string& address, std::uint16_t port) {
    std::vector<FileDescriptor> sockets;
    for (const Endpoint& host : resolve(address)) {
        const Endpoint endpoint = host.with_port(port);
        FileDescriptor socket = socket_for(endpoint);
        if (socket.get() >= 0 && bind(socket.get(), endpoint.get(), endpoint.size) == 0) {
            port = endpoint_of(socket.get()).port();
            sockets.push_back(std::move(socket));
        } else if (const int error = errno; error != EAFNOSUPPORT && error != EADDRNOTAVAIL) {
            throw BadValue("osc: cannot listen on port " + std::to_string(port) + ": " +
                           std::strerror(error) + "; use another port");
        }
    }
    if (sockets.empty()) {
        throw BadValue("osc-bind: " + in_quotes(address) +
                       " is not an address of this machine; use one that is, or 0.0.0.0 for all");
    }
    return sockets;
}

/// Only this machine's own addresses can be bound, and one that the socket holds is in use.
bool is_own_endpoint(int socket, const Endpoint& destination) noexcept {
    if (destination.port() != endpoint_of(socket).port()) {
        return false;
    }
    const FileDescriptor trial = socket_for(destination);
    return trial.get() >= 0 && bind(trial.get(), destination.get(), destination.size) != 0 &&
           errno == EADDRINUSE;
}

} // namespace maxflat
