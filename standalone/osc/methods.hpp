// What an OSC packet does. Knows nothing of sockets, and cannot reach a file.
#pragma once

#include "standalone/control/shared_settings.hpp"

#include <string>
#include <vector>

namespace maxflat {

using OscPacket = std::vector<char>;

struct OscAnswer {
    /// For the sender: one message for each control, if it asked.
    std::vector<OscPacket> packets;
    /// The sender's port for them, if not the one that it sent from.
    std::optional<std::uint16_t> port;
};

/// Carries out a message, or all of a bundle's at once. Throws BadValue, and changes nothing, if
/// any part of the packet is malformed, unknown or out of range.
OscAnswer dispatch_osc(std::span<const char> packet, SharedSettings& settings);

} // namespace maxflat
