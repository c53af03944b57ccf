// Which of other clients' ports go with which of our channels.
#pragma once

#include <set>
#include <string>
#include <tuple>
#include <vector>

namespace maxflat {

struct PeerPort {
    /// "client:port"
    std::string name;
    std::vector<std::string> aliases{};
};

struct Route {
    std::string port;
    std::size_t channel;

    bool operator<(const Route& other) const {
        return std::tie(port, channel) < std::tie(other.port, other.channel);
    }
    bool operator==(const Route&) const = default;
};

/// Whether the text is the port's name, its client's name, or a shell pattern or extended regular
/// expression for its whole name. An alias counts as a name.
[[nodiscard]] bool matches(const std::string& text, const PeerPort& port);

/// Each port name takes the next channel, whether the port exists yet or not, and after the last
/// channel the first again. A pattern deals each client's matching ports to the channels in order,
/// and leaves any that are over; those in `made` keep their channels when others come and go.
[[nodiscard]] std::set<Route> plan_routes(const std::vector<std::string>& wanted,
                                          const std::vector<PeerPort>& ports, std::size_t channels,
                                          const std::set<Route>& made = {});

} // namespace maxflat
