// Which of other clients' ports go with which of our channels.
#pragma once

#include "standalone/jack/port_names.hpp"

#include <tuple>

namespace maxflat {

struct Route {
    std::string port;
    std::size_t channel;

    bool operator<(const Route& other) const {
        return std::tie(port, channel) < std::tie(other.port, other.channel);
    }
    bool operator==(const Route&) const = default;
};

/// The other clients' ports that one group of ours could be connected to.
struct Peers {
    std::vector<PeerPort> ports;
    /// The clients that get our output, whose monitor ports would bring it back.
    std::set<std::string> played_into{};
};

struct Plan {
    std::set<Route> routes;
    /// The names and patterns that match no port.
    std::vector<std::string> unmatched;
};

/// Each port name takes the next channel, whether the port exists yet or not, and after the last
/// channel the first again. A pattern assigns each client's matching ports to the channels in
/// order, and leaves any that are over; those in `made` keep their channels when others come and
/// go.
[[nodiscard]] Plan plan_routes(const std::vector<std::string>& wanted, const Peers& peers,
                               std::size_t channels, const std::set<Route>& made = {});

} // namespace maxflat
