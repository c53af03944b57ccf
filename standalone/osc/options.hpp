// What the command line says about OSC: where to listen.
#pragma once

#include <cstdint>
#include <string>

namespace maxflat {

struct OscOptions {
    /// 0 lets the system choose.
    std::uint16_t port;
    /// Empty for loopback.
    std::string address;
};

} // namespace maxflat
