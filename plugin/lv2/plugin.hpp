#pragma once

#include "catalogue/plugins.hpp"
#include "core/filter.hpp"
#include "lv2/analyser_feed.hpp"
#include "lv2/control_ports.hpp"
#include "lv2/inline_display.hpp"

#include <lv2/core/lv2.h>
#include <lv2/options/options.h>

namespace maxflat::lv2 {

/// One instance: a Filter behind ports. Everything but construction is safe on the audio thread.
class Plugin {
public:
    /// Needs no feature. Throws for a rate out of range.
    Plugin(const catalogue::PluginSpec& spec, double rate_hz, const LV2_Feature* const* features);

    void connect(std::uint32_t port, void* data) noexcept;
    void activate() noexcept { filter_.reset(); }
    void run(std::uint32_t frames) noexcept;

    /// The options interface, through which Carla changes the rate. Both return LV2_Options_Status.
    [[nodiscard]] std::uint32_t get_option(LV2_Options_Option& option) const noexcept;
    [[nodiscard]] std::uint32_t set_option(const LV2_Options_Option& option) noexcept;

    [[nodiscard]] InlineDisplay& display() noexcept { return display_; }

private:
    void process_and_report(std::uint32_t frames, std::span<float> message) noexcept;
    [[nodiscard]] bool is_rate(const LV2_Options_Option& option) const noexcept;

    catalogue::PluginSpec spec_;
    Filter filter_;
    float rate_hz_;
    std::optional<Urids> urids_;
    std::array<const float*, catalogue::max_plugin_channels> inputs_{};
    std::array<float*, catalogue::max_plugin_channels> outputs_{};
    bool audio_connected_ = false;
    ControlPorts controls_;
    AtomPorts atoms_;
    AnalyserFeed feed_;
    InlineDisplay display_;
};

} // namespace maxflat::lv2
