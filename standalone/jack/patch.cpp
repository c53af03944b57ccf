#include "standalone/jack/patch.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <memory>

namespace maxflat {

Patch::Patch(jack_client_t* client, std::vector<jack_port_t*> ours, std::vector<std::string> wanted)
    : client_(client), ours_(std::move(ours)), wanted_(std::move(wanted)) {}

void Patch::forget(const std::string& port) {
    std::erase_if(made_, [&](const Route& route) { return route.port == port; });
}

bool Patch::update() {
    std::set<Route> routes = plan_routes(wanted_, peers(), ours_.size(), made_);
    const auto fails = [&](const Route& route) {
        return !made_.contains(route) && !connect(route);
    };
    const std::size_t failures = std::erase_if(routes, fails);
    made_ = std::move(routes);
    return failures == 0;
}

std::vector<std::string> Patch::unmatched() const {
    const std::vector<PeerPort> ports = peers();
    std::vector<std::string> texts = wanted_;
    std::erase_if(texts, [&](const std::string& text) {
        return std::any_of(ports.begin(), ports.end(),
                           [&](const PeerPort& port) { return matches(text, port); });
    });
    return texts;
}

bool Patch::is_input() const {
    return (jack_port_flags(ours_.front()) & JackPortIsInput) != 0;
}

std::vector<PeerPort> Patch::peers() const {
    if (wanted_.empty()) {
        return {};
    }
    const std::unique_ptr<const char*, decltype(&jack_free)> names(
        jack_get_ports(client_, nullptr, jack_port_type(ours_.front()),
                       is_input() ? JackPortIsOutput : JackPortIsInput),
        jack_free);
    std::vector<PeerPort> ports;
    for (const char** name = names.get(); name != nullptr && *name != nullptr; ++name) {
        const jack_port_t* port = jack_port_by_name(client_, *name);
        if (port != nullptr && jack_port_is_mine(client_, port) == 0) {
            ports.push_back(describe(port));
        }
    }
    return ports;
}

PeerPort Patch::describe(const jack_port_t* port) const {
    const auto size = static_cast<std::size_t>(jack_port_name_size());
    std::vector<char> room(2 * size);
    const std::array<char*, 2> aliases{room.data(), room.data() + size};
    const int count = std::clamp(jack_port_get_aliases(port, aliases.data()), 0, 2);
    PeerPort peer{jack_port_name(port), {aliases.begin(), aliases.begin() + count}};
    // PipeWire answers to "system:playback_1" for the default device, but lists no such name.
    for (const std::string& text : wanted_) {
        if (jack_port_by_name(client_, text.c_str()) == port) {
            peer.aliases.push_back(text);
        }
    }
    return peer;
}

bool Patch::connect(const Route& route) const {
    const char* ours = jack_port_name(ours_[route.channel]);
    const char* theirs = route.port.c_str();
    const int result =
        is_input() ? jack_connect(client_, theirs, ours) : jack_connect(client_, ours, theirs);
    return result == 0 || result == EEXIST;
}

} // namespace maxflat
