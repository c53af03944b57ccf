// What the command line says about JACK: names, and the ports to connect.
#pragma once

#include <string>
#include <vector>

namespace maxflat {

struct JackOptions {
    std::string name = "maxflat";
    /// Empty for the default server.
    std::string server;
    /// Port names or patterns.
    std::vector<std::string> connect_in;
    std::vector<std::string> connect_out;
    std::vector<std::string> connect_midi;
    std::vector<std::string> connect_sidechain;
    bool reconnect = true;
};

} // namespace maxflat
