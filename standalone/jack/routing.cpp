#include "standalone/jack/routing.hpp"

#include <algorithm>

namespace maxflat {
namespace {

/// The ports of one client.
std::set<Route> assign_to_channels(std::vector<std::string> ports, std::size_t channels,
                                   const std::set<Route>& made) {
    std::set<Route> routes;
    std::set<std::size_t> taken;
    for (const Route& route : made) {
        if (std::erase(ports, route.port) != 0) {
            routes.insert(route);
            taken.insert(route.channel);
        }
    }
    auto next = ports.begin();
    for (std::size_t channel = 0; channel < channels && next != ports.end(); ++channel) {
        if (!taken.contains(channel)) {
            routes.insert({*next++, channel});
        }
    }
    return routes;
}

} // namespace

Plan plan_routes(const std::vector<std::string>& wanted, const Peers& peers, std::size_t channels,
                 const std::set<Route>& made) {
    Plan plan;
    std::size_t names = 0;
    for (const std::string& text : wanted) {
        const auto named = std::find_if(peers.ports.begin(), peers.ports.end(),
                                        [&](const PeerPort& port) { return is_named(port, text); });
        if (named != peers.ports.end()) {
            plan.routes.insert({named->name, names++ % channels});
            continue;
        }
        const auto clients = matches_by_client(text, peers.ports, peers.played_into);
        for (const std::vector<std::string>& ports : clients) {
            plan.routes.merge(assign_to_channels(ports, channels, made));
        }
        if (clients.empty()) {
            plan.unmatched.push_back(text);
            names += looks_like_a_name(text) ? 1 : 0;
        }
    }
    return plan;
}

} // namespace maxflat
