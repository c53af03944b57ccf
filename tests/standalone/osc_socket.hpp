#pragma once

#include "live_client.hpp"
#include "packets.hpp"
#include "standalone/system/file_descriptor.hpp"

#include <arpa/inet.h>
#include <poll.h>
#include <sys/socket.h>

namespace maxflat::test {

/// The port that a client started with `--osc 0` says it has.
inline std::uint16_t osc_port_of(ChildProcess& client) {
    const std::string lead = "OSC on UDP port ";
    if (!client.says(lead)) {
        throw std::runtime_error("maxflat does not listen: " + client.errors());
    }
    const std::string errors = client.errors();
    return static_cast<std::uint16_t>(std::stoi(errors.substr(errors.find(lead) + lead.size())));
}

/// A UDP socket that talks to one client on this machine.
class OscSocket {
public:
    explicit OscSocket(ChildProcess& client, const char* loopback = "127.0.0.1") {
        sockaddr_in address{AF_INET, htons(osc_port_of(client)), {inet_addr(loopback)}, {}};
        if (connect(socket_.get(), reinterpret_cast<sockaddr*>(&address), sizeof address) != 0) {
            throw std::system_error(errno, std::generic_category(), "connect");
        }
    }

    [[nodiscard]] int own_port() const {
        sockaddr_in address{};
        socklen_t size = sizeof address;
        getsockname(socket_.get(), reinterpret_cast<sockaddr*>(&address), &size);
        return ntohs(address.sin_port);
    }

    void send(const std::string& packet) const {
        ::send(socket_.get(), packet.data(), packet.size(), 0);
    }

    /// The packets up to one that has this in it, which by default is the last of an answer to
    /// /maxflat/get. Empty if none comes.
    [[nodiscard]] std::string receive(const std::string& last = "/maxflat/lfo_restart") const {
        std::string packets;
        std::array<char, 256> packet{};
        pollfd waiting{socket_.get(), POLLIN, 0};
        while (packets.find(last) == std::string::npos) {
            poll(&waiting, 1, patience.count());
            const ssize_t size = recv(socket_.get(), packet.data(), packet.size(), MSG_DONTWAIT);
            if (size < 0) {
                return {};
            }
            packets.append(packet.data(), static_cast<std::size_t>(size));
        }
        return packets;
    }

    [[nodiscard]] bool hears(const std::string& packet) const { return !receive(packet).empty(); }

    /// By its return, the client has dealt with all that was sent before.
    [[nodiscard]] std::string get() const {
        send(osc("/maxflat/get", "", ""));
        return receive();
    }

private:
    FileDescriptor socket_{socket(AF_INET, SOCK_DGRAM | SOCK_CLOEXEC, 0)};
};

} // namespace maxflat::test
