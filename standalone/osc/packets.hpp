// OSC 1.0's packets, as far as controls need them. What cannot be read throws BadValue.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace maxflat {

using OscPacket = std::vector<char>;

struct OscMessage {
    /// Within the packet.
    std::string_view address;
    /// Its one argument as a person would type it, so that one parser judges both; or empty.
    std::string text{};
    /// The same, unless it is a string or missing. True is 1.
    std::optional<double> number{};
};

/// A message, or in order those of a bundle.
[[nodiscard]] std::vector<OscMessage> read_osc(std::span<const char> packet);

[[nodiscard]] OscPacket osc_packet(const std::string& address, std::int32_t value);
[[nodiscard]] OscPacket osc_packet(const std::string& address, float value);

} // namespace maxflat
