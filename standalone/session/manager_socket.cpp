#include "standalone/session/manager_socket.hpp"

#include "text/spelling.hpp"

#include <lo/lo.h>
#include <netdb.h>
#include <sys/socket.h>
#include <sys/utsname.h>

#include <cstdlib>
#include <cstring>
#include <memory>
#include <system_error>

namespace maxflat {
namespace {

using Text = std::unique_ptr<char, decltype(&std::free)>;
using OscMessage = std::unique_ptr<std::remove_pointer_t<lo_message>, decltype(&lo_message_free)>;

template <typename Address>
auto* generic(Address& address) noexcept {
    return reinterpret_cast<
        std::conditional_t<std::is_const_v<Address>, const sockaddr, sockaddr>*>(&address);
}

void check(bool succeeded) {
    if (!succeeded) {
        throw std::system_error(errno, std::generic_category(), "cannot reach the session manager");
    }
}

/// Managers give this machine's own name, which many systems cannot look up.
const char* name_to_look_up(const char* host) noexcept {
    utsname machine{};
    return uname(&machine) == 0 && std::strcmp(host, machine.nodename) == 0 ? "127.0.0.1" : host;
}

sockaddr_in address_of(const std::string& url) {
    const bool is_udp = url.starts_with("osc.udp://") || url.starts_with("osc://");
    const Text host(is_udp ? lo_url_get_hostname(url.c_str()) : nullptr, std::free);
    const Text port(is_udp ? lo_url_get_port(url.c_str()) : nullptr, std::free);
    if (!host || !port) {
        throw std::runtime_error("NSM_URL: " + in_quotes(url) +
                                 " is not of the form osc.udp://HOST:PORT/");
    }
    addrinfo wanted{};
    wanted.ai_family = AF_INET;
    wanted.ai_socktype = SOCK_DGRAM;
    addrinfo* found = nullptr;
    if (const int error = getaddrinfo(name_to_look_up(host.get()), port.get(), &wanted, &found);
        error != 0) {
        throw std::runtime_error("NSM_URL: " + in_quotes(url) + ": " + gai_strerror(error));
    }
    sockaddr_in address{};
    std::memcpy(&address, found->ai_addr, sizeof address);
    freeaddrinfo(found);
    return address;
}

FileDescriptor open_socket() {
    FileDescriptor result(socket(AF_INET, SOCK_DGRAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0));
    check(result.get() >= 0);
    return result;
}

/// Of the one interface that leads there, which for a manager on this machine is loopback.
sockaddr_in address_towards(const sockaddr_in& theirs) {
    const FileDescriptor probe = open_socket();
    sockaddr_in ours{};
    socklen_t size = sizeof ours;
    check(connect(probe.get(), generic(theirs), sizeof theirs) == 0 &&
          getsockname(probe.get(), generic(ours), &size) == 0);
    ours.sin_port = 0;
    return ours;
}

} // namespace

ManagerSocket::ManagerSocket(const std::string& url)
    : manager_address_(address_of(url)), own_address_(address_towards(manager_address_)),
      socket_(open_socket()) {
    check(bind(descriptor(), generic(own_address_), sizeof own_address_) == 0);
}

void ManagerSocket::send(const char* path,
                         std::initializer_list<std::variant<int, std::string>> arguments) const {
    const OscMessage message(lo_message_new(), lo_message_free);
    for (const auto& argument : arguments) {
        if (const int* number = std::get_if<int>(&argument)) {
            lo_message_add_int32(message.get(), *number);
        } else {
            lo_message_add_string(message.get(), std::get<std::string>(argument).c_str());
        }
    }
    std::vector<char> packet(lo_message_length(message.get(), path));
    lo_message_serialise(message.get(), path, packet.data(), nullptr);
    sendto(descriptor(), packet.data(), packet.size(), 0, generic(manager_address_),
           sizeof manager_address_);
}

std::optional<ManagerSocket::Message> ManagerSocket::receive() const {
    std::vector<char> packet(UINT16_MAX);
    sockaddr_in sender{};
    socklen_t sender_size = sizeof sender;
    const ssize_t size =
        recvfrom(descriptor(), packet.data(), packet.size(), 0, generic(sender), &sender_size);
    // A manager on another address of this machine, such as 127.0.1.1, answers from ours.
    const in_addr_t host = sender.sin_addr.s_addr;
    if (size <= 0 || sender.sin_port != manager_address_.sin_port ||
        (host != manager_address_.sin_addr.s_addr && host != own_address_.sin_addr.s_addr)) {
        return std::nullopt;
    }
    const OscMessage message(lo_message_deserialise(packet.data(), size, nullptr), lo_message_free);
    if (!message) {
        return std::nullopt;
    }
    Message result{packet.data(), {}};
    const std::string_view types = lo_message_get_types(message.get());
    for (std::size_t i = 0; i < types.size(); ++i) {
        if (types[i] == LO_STRING) {
            result.texts.emplace_back(
                reinterpret_cast<const char*>(lo_message_get_argv(message.get())[i]));
        }
    }
    return result;
}

} // namespace maxflat
