#pragma once

#include "catalogue/plugins.hpp"

namespace maxflat::lv2 {

/// The host's audio buffers. Ardour connects them anew for every run. For the audio thread.
class AudioPorts {
public:
    /// For a port before the atom ports.
    void connect(const catalogue::PluginSpec& spec, std::uint32_t port, void* buffer) noexcept {
        auto* const samples = static_cast<float*>(buffer);
        if (port < spec.output_port(0)) {
            inputs_[port] = samples;
        } else if (port < spec.sidechain_port(0)) {
            outputs_[port - spec.output_port(0)] = samples;
        } else {
            sidechain_[port - spec.sidechain_port(0)] = samples;
        }
    }

    /// The side-chain need not be.
    [[nodiscard]] bool are_connected(const catalogue::PluginSpec& spec) const noexcept {
        bool connected = true;
        for (std::uint32_t channel = 0; channel < spec.channels; ++channel) {
            connected = connected && inputs_[channel] != nullptr && outputs_[channel] != nullptr;
        }
        return connected;
    }

    [[nodiscard]] const float* const* inputs() const noexcept { return inputs_.data(); }
    [[nodiscard]] float* const* outputs() const noexcept { return outputs_.data(); }
    [[nodiscard]] Sidechain sidechain(const catalogue::PluginSpec& spec) const noexcept {
        return {sidechain_.data(), spec.sidechain_channels};
    }

    /// The same buffers, so many frames further on.
    [[nodiscard]] AudioPorts from(std::uint32_t frame) const noexcept {
        AudioPorts later = *this;
        for (Buffers* buffers : {&later.inputs_, &later.outputs_, &later.sidechain_}) {
            for (float*& buffer : *buffers) {
                buffer += buffer != nullptr ? frame : 0;
            }
        }
        return later;
    }

private:
    using Buffers = std::array<float*, catalogue::max_plugin_channels>;

    Buffers inputs_{};
    Buffers outputs_{};
    Buffers sidechain_{};
};

} // namespace maxflat::lv2
