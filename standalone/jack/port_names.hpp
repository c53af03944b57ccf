// What a name or pattern on the command line means among a server's ports.
#pragma once

#include <set>
#include <string>
#include <vector>

namespace maxflat {

struct PeerPort {
    /// "client:port"
    std::string name;
    std::vector<std::string> aliases{};
    bool is_physical = false;
};

[[nodiscard]] std::string client_of(const std::string& port);

/// Whether the text is the port's name or one of its aliases.
[[nodiscard]] bool is_named(const PeerPort& port, const std::string& text);

/// Whether a text that matches no port is more likely a missing port's name than a pattern.
[[nodiscard]] bool looks_like_a_name(const std::string& text);

/// The ports that a client's name, a shell pattern or an extended regular expression for the whole
/// name matches, in one list for each client. An alias counts as a name, and brackets may stand
/// for themselves.
///
/// A monitor port carries what its client is playing. Unless the text says "monitor", it is taken
/// only from a client that has no other ports and is not among those that we play into.
[[nodiscard]] std::vector<std::vector<std::string>>
matches_by_client(const std::string& text, const std::vector<PeerPort>& ports,
                  const std::set<std::string>& played_into);

/// Where no client is called "system", as under PipeWire, gives the physical ports the names that
/// JACK's own server would: "system:" and `stem`, such as "capture_", and a number from 1.
void add_system_aliases(std::vector<PeerPort>& ports, const std::string& stem);

} // namespace maxflat
