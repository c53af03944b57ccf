// Makes the connections that the --connect flags ask for, as other clients' ports appear.
#pragma once

#include "standalone/jack/routing.hpp"

#include <jack/jack.h>

namespace maxflat {

/// Keeps one group of our ports connected as the user asked. Each connection is made once for each
/// appearance of the other port, so one that is then undone in a patchbay stays undone.
class AutoConnector {
public:
    AutoConnector(jack_client_t* client, std::vector<jack_port_t*> ours,
                  std::vector<std::string> wanted);

    /// Treats the port of this name as new, so that it is connected again.
    void forget(const std::string& port);

    /// False if a connection failed, as one does until the other client is active. It undoes those
    /// of its own that are no longer right, as when a card's inputs appear after its monitors.
    bool update(const std::set<std::string>& played_into = {});

    /// The names and patterns that matched no port at the last update.
    [[nodiscard]] const std::vector<std::string>& unmatched() const noexcept { return unmatched_; }

    /// The clients that these ports are connected to, by anyone, or will be after an update.
    [[nodiscard]] std::set<std::string> clients() const;

private:
    [[nodiscard]] bool is_input() const;
    [[nodiscard]] std::vector<PeerPort> peers() const;
    [[nodiscard]] PeerPort describe(const jack_port_t* port) const;
    /// `call` is jack_connect or jack_disconnect.
    bool change(decltype(&jack_connect) call, const Route& route) const;

    jack_client_t* client_;
    std::vector<jack_port_t*> ours_;
    std::vector<std::string> wanted_;
    std::set<Route> made_;
    std::vector<std::string> unmatched_;
};

} // namespace maxflat
