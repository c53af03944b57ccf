// The UDP socket over which the client exchanges OSC messages with a session manager.
#pragma once

#include "standalone/system/file_descriptor.hpp"

#include <netinet/in.h>

#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace maxflat {

/// Sends to, and receives from, only the address that the manager's URL names.
class ManagerSocket {
public:
    struct Message {
        std::string path;
        /// Its arguments that are strings.
        std::vector<std::string> texts;
    };

    /// Throws std::runtime_error for a URL that leads nowhere.
    explicit ManagerSocket(const std::string& url);

    [[nodiscard]] int descriptor() const noexcept { return socket_.get(); }

    void send(const char* path,
              std::initializer_list<std::variant<int, std::string>> arguments = {}) const;
    /// Never waits. Nothing if no packet is there, or it is malformed or from another sender.
    [[nodiscard]] std::optional<Message> receive() const;

private:
    sockaddr_in manager_address_;
    sockaddr_in own_address_;
    FileDescriptor socket_;
};

} // namespace maxflat
