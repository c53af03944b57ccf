#pragma once

#include "catalogue/plugins.hpp"

namespace maxflat::lv2 {

/// The host's audio buffers. Ardour connects them anew for every run. For the audio thread.
class AudioPorts {
public:
    explicit AudioPorts(const catalogue::PluginSpec& spec) noexcept
        : first_output_(spec.output_port(0)), first_sidechain_(spec.sidechain_port(0)),
          sidechain_channels_(spec.sidechain_channels), missing_((1U << first_sidechain_) - 1) {}

    /// For a port before the atom ports.
    void connect(std::uint32_t port, void* buffer) noexcept {
        buffers_[port] = static_cast<float*>(buffer);
        const std::uint32_t bit = port < first_sidechain_ ? 1U << port : 0;
        missing_ = buffer != nullptr ? missing_ & ~bit : missing_ | bit;
    }

    /// The side-chain need not be.
    [[nodiscard]] bool are_connected() const noexcept { return missing_ == 0; }

    [[nodiscard]] const float* const* inputs() const noexcept { return buffers_.data(); }
    [[nodiscard]] float* const* outputs() const noexcept { return &buffers_[first_output_]; }
    [[nodiscard]] Sidechain sidechain() const noexcept {
        return {&buffers_[first_sidechain_], sidechain_channels_};
    }

    /// The same buffers, so many frames further on.
    [[nodiscard]] AudioPorts from(std::uint32_t frame) const noexcept {
        AudioPorts later = *this;
        for (float*& buffer : later.buffers_) {
            buffer += buffer != nullptr ? frame : 0;
        }
        return later;
    }

private:
    std::array<float*, std::size_t{3} * catalogue::max_plugin_channels> buffers_{};
    std::uint32_t first_output_;
    std::uint32_t first_sidechain_;
    std::uint32_t sidechain_channels_;
    /// A bit for each input and output that is null.
    std::uint32_t missing_;
};

} // namespace maxflat::lv2
