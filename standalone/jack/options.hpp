// What the command line says about JACK: names, and the ports to connect.
#pragma once

#include "core/controls/controls.hpp"

#include <array>
#include <string>
#include <vector>

namespace maxflat {

struct JackOptions {
    std::string name = "maxflat";
    /// Empty for the default server.
    std::string server;
    /// Port names or patterns.
    std::vector<std::string> connect_in;
    /// For each output bus: the main output, then the bands.
    std::array<std::vector<std::string>, 1 + max_bands> connect_out;
    std::vector<std::string> connect_midi;
    std::vector<std::string> connect_sidechain;
    bool reconnect = true;
};

} // namespace maxflat
