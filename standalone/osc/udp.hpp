// UDP sockets of our own, because liblo's listen on every interface.
#pragma once

#include "standalone/system/file_descriptor.hpp"

#include <sys/socket.h>

#include <cstdint>
#include <string>
#include <vector>

namespace maxflat {

/// An IPv4 or IPv6 address and port, as the socket calls want it.
struct Endpoint {
    sockaddr_storage storage{};
    socklen_t size = sizeof storage;

    [[nodiscard]] sockaddr* get() noexcept { return reinterpret_cast<sockaddr*>(&storage); }
    [[nodiscard]] const sockaddr* get() const noexcept {
        return reinterpret_cast<const sockaddr*>(&storage);
    }

    [[nodiscard]] std::uint16_t port() const noexcept;
    [[nodiscard]] Endpoint with_port(std::uint16_t port) const noexcept;

    bool operator==(const Endpoint& other) const noexcept;
};

/// Where a socket is bound.
[[nodiscard]] Endpoint endpoint_of(int socket) noexcept;

/// Sockets that never block, all on one port: this one, or for 0 a free one. With no address they
/// are on the loopback of both IPv4 and IPv6, since "localhost" may mean either. Throws BadValue.
[[nodiscard]] std::vector<FileDescriptor> listen_on(const std::string& address, std::uint16_t port);

/// Whether what the socket sent there would come back to it.
[[nodiscard]] bool is_own_endpoint(int socket, const Endpoint& destination) noexcept;

} // namespace maxflat
