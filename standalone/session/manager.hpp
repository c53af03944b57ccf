#pragma once

#include "standalone/system/file_descriptor.hpp"

#include <netinet/in.h>

#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace maxflat {

/// The line to a session manager: OSC over UDP, to and from the one address that its URL names.
class Manager {
public:
    struct Message {
        std::string path;
        /// Its arguments that are strings.
        std::vector<std::string> texts;
    };

    /// Throws std::runtime_error for a URL that leads nowhere.
    explicit Manager(const std::string& url);

    [[nodiscard]] int descriptor() const noexcept { return socket_.get(); }

    void send(const char* path,
              std::initializer_list<std::variant<int, std::string>> arguments = {}) const;
    /// Never waits. Nothing if no packet is there, or it is malformed or another's.
    [[nodiscard]] std::optional<Message> receive() const;

private:
    sockaddr_in theirs_;
    sockaddr_in ours_;
    FileDescriptor socket_;
};

} // namespace maxflat
