#include "standalone/jack/auto_connector.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <memory>

namespace maxflat {
namespace {

/// Frees a list that JACK has made.
std::vector<std::string> names_in(const char** list) {
    const std::unique_ptr<const char*, decltype(&jack_free)> owner(list, jack_free);
    std::vector<std::string> names;
    for (; list != nullptr && *list != nullptr; ++list) {
        names.emplace_back(*list);
    }
    return names;
}

} // namespace

AutoConnector::AutoConnector(jack_client_t* client, std::vector<jack_port_t*> ours,
                             std::vector<std::string> wanted)
    : client_(client), ours_(std::move(ours)), wanted_(std::move(wanted)) {}

void AutoConnector::forget(const std::string& port) {
    std::erase_if(made_, [&](const Route& route) { return route.port == port; });
}

bool AutoConnector::update(const std::set<std::string>& played_into) {
    auto [routes, unmatched] = plan_routes(wanted_, {peers(), played_into}, ours_.size(), made_);
    for (const Route& route : made_) {
        if (!routes.contains(route) && jack_port_by_name(client_, route.port.c_str()) != nullptr) {
            change(jack_disconnect, route);
        }
    }
    const auto fails = [&](const Route& route) {
        return !made_.contains(route) && !change(jack_connect, route);
    };
    const std::size_t failures = std::erase_if(routes, fails);
    made_ = std::move(routes);
    unmatched_ = std::move(unmatched);
    return failures == 0;
}

std::set<std::string> AutoConnector::clients() const {
    std::set<std::string> clients;
    for (const Route& route : plan_routes(wanted_, {peers()}, ours_.size(), made_).routes) {
        clients.insert(client_of(route.port));
    }
    for (const jack_port_t* port : ours_) {
        for (const std::string& peer : names_in(jack_port_get_all_connections(client_, port))) {
            clients.insert(client_of(peer));
        }
    }
    return clients;
}

bool AutoConnector::is_input() const {
    return (jack_port_flags(ours_.front()) & JackPortIsInput) != 0;
}

std::vector<PeerPort> AutoConnector::peers() const {
    if (wanted_.empty()) {
        return {};
    }
    const std::string type = jack_port_type(ours_.front());
    const JackPortFlags direction = is_input() ? JackPortIsOutput : JackPortIsInput;
    std::vector<PeerPort> ports;
    for (const std::string& name :
         names_in(jack_get_ports(client_, nullptr, type.c_str(), direction))) {
        const jack_port_t* port = jack_port_by_name(client_, name.c_str());
        if (port != nullptr && jack_port_is_mine(client_, port) == 0) {
            ports.push_back(describe(port));
        }
    }
    const std::string medium = type == JACK_DEFAULT_MIDI_TYPE ? "midi_" : "";
    add_system_aliases(ports, medium + (is_input() ? "capture_" : "playback_"));
    return ports;
}

PeerPort AutoConnector::describe(const jack_port_t* port) const {
    const auto size = static_cast<std::size_t>(jack_port_name_size());
    std::vector<char> room(2 * size);
    const std::array<char*, 2> aliases{room.data(), room.data() + size};
    const int count = std::clamp(jack_port_get_aliases(port, aliases.data()), 0, 2);
    PeerPort peer{jack_port_name(port),
                  {aliases.begin(), aliases.begin() + count},
                  (jack_port_flags(port) & JackPortIsPhysical) != 0};
    // PipeWire answers to "system:playback_1" for the default device, but lists no such name.
    for (const std::string& text : wanted_) {
        if (jack_port_by_name(client_, text.c_str()) == port) {
            peer.aliases.push_back(text);
        }
    }
    return peer;
}

bool AutoConnector::change(decltype(&jack_connect) call, const Route& route) const {
    const char* ours = jack_port_name(ours_[route.channel]);
    const char* theirs = route.port.c_str();
    const int result = is_input() ? call(client_, theirs, ours) : call(client_, ours, theirs);
    return result == 0 || result == EEXIST;
}

} // namespace maxflat
