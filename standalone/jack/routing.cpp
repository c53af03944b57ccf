#include "standalone/jack/routing.hpp"

#include <fnmatch.h>
#include <regex.h>

#include <algorithm>
#include <map>

namespace maxflat {
namespace {

std::string client_of(const std::string& port) {
    return port.substr(0, port.find(':'));
}

bool matches_regex(const std::string& text, const std::string& name) {
    regex_t regex{};
    if (regcomp(&regex, ("^(" + text + ")$").c_str(), REG_EXTENDED | REG_NOSUB) != 0) {
        return false;
    }
    const bool found = regexec(&regex, name.c_str(), 0, nullptr, 0) == 0;
    regfree(&regex);
    return found;
}

template <typename Test>
bool any_name(const PeerPort& port, Test test) {
    return test(port.name) || std::any_of(port.aliases.begin(), port.aliases.end(), test);
}

bool is_named(const PeerPort& port, const std::string& text) {
    return any_name(port, [&](const std::string& name) { return name == text; });
}

bool looks_like_a_pattern(const std::string& text) {
    return text.find(':') == std::string::npos || text.find_first_of("*?[|\\") != std::string::npos;
}

/// The ports of one client.
std::set<Route> deal(std::vector<std::string> ports, std::size_t channels,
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

std::map<std::string, std::vector<std::string>>
matches_by_client(const std::string& pattern, const std::vector<PeerPort>& ports) {
    std::map<std::string, std::vector<std::string>> found;
    for (const PeerPort& port : ports) {
        if (matches(pattern, port)) {
            found[client_of(port.name)].push_back(port.name);
        }
    }
    return found;
}

} // namespace

bool matches(const std::string& text, const PeerPort& port) {
    if (is_named(port, text)) {
        return true;
    }
    return looks_like_a_pattern(text) && any_name(port, [&](const std::string& name) {
               return client_of(name) == text || fnmatch(text.c_str(), name.c_str(), 0) == 0 ||
                      matches_regex(text, name);
           });
}

std::set<Route> plan_routes(const std::vector<std::string>& wanted,
                            const std::vector<PeerPort>& ports, std::size_t channels,
                            const std::set<Route>& made) {
    std::set<Route> routes;
    std::size_t names = 0;
    for (const std::string& text : wanted) {
        const auto named = std::find_if(ports.begin(), ports.end(),
                                        [&](const PeerPort& port) { return is_named(port, text); });
        if (named != ports.end()) {
            routes.insert({named->name, names++ % channels});
        } else if (looks_like_a_pattern(text)) {
            for (const auto& [client, its_ports] : matches_by_client(text, ports)) {
                routes.merge(deal(its_ports, channels, made));
            }
        } else {
            ++names;
        }
    }
    return routes;
}

} // namespace maxflat
