// What each OSC address does, and the updates that a control surface is sent. No sockets here.
#pragma once

#include "standalone/control/preset_store.hpp"
#include "standalone/control/shared_settings.hpp"
#include "standalone/osc/packets.hpp"

namespace maxflat {

/// What a packet asks of the server, for the address that it came from.
struct OscReplies {
    /// Stands for the port that the packet came from, where the message named none.
    static constexpr std::uint16_t own_port = 0;

    std::optional<std::uint16_t> get;
    std::optional<std::uint16_t> subscribe;
    std::optional<std::uint16_t> unsubscribe;
    /// What the user should hear of, though the packet was carried out.
    std::vector<std::string> remarks;
};

/// Carries out a message, or all of a bundle's at once. Throws std::runtime_error, and changes
/// nothing, if any part of the packet is malformed, unknown or out of range. But a pattern needs
/// only one of the addresses that it matches to take its argument.
OscReplies dispatch_osc(std::span<const char> packet, SharedSettings& settings,
                        PresetStore& presets);

/// All that a surface shows.
struct SurfaceState {
    explicit SurfaceState(const SharedSettings& shared)
        : settings(shared.load()), tempo_bpm(shared.tempo_bpm()) {}

    Settings settings;
    double tempo_bpm;
};

enum class Faders : std::uint8_t { without, with };

/// A message for each value that is not as `before`, which could be sent back to set it so.
[[nodiscard]] std::vector<OscPacket> osc_updates(const ClientSetup& setup, const SurfaceState& now,
                                                 Faders faders,
                                                 const std::optional<SurfaceState>& before = {});

} // namespace maxflat
