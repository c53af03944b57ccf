#pragma once

#include "core/ardour_beats.hpp"
#include "core/filter.hpp"
#include "lv2/atoms.hpp"
#include "lv2/audio_ports.hpp"
#include "lv2/control_ports.hpp"
#include "lv2/editor_feed.hpp"
#include "lv2/inline_display.hpp"

#include <lv2/core/lv2.h>
#include <lv2/options/options.h>

namespace maxflat::lv2 {

/// One instance: a Filter behind ports. Everything but construction and set_option() is safe on the
/// audio thread.
class Plugin {
public:
    /// Needs no feature. Throws for a rate out of range. The row must outlive it.
    Plugin(const catalogue::PluginSpec& spec, double rate_hz, const LV2_Feature* const* features);

    void connect(std::uint32_t port, void* data) noexcept;
    void activate() noexcept;

    /// Hosts call for as little as one frame, and nearly always have nothing else to say. So this
    /// is compiled for each plugin, given its place in the catalogue.
    template <std::size_t Row>
    void run(std::uint32_t frames) noexcept {
        constexpr const catalogue::PluginSpec& spec = catalogue::plugins[Row];
        if (has_chores_ || !atoms_.input().empty() ||
            (spec.has_transport_port() && !atoms_.transport().empty()) ||
            controls_.changed<spec.controls.size()>()) [[unlikely]] {
            run_with_chores(frames);
        } else {
            atoms_.start_output();
            filter_.process(audio_.inputs(), audio_.outputs(), frames, audio_.sidechain(spec));
        }
    }

    /// The options interface, through which Carla changes the rate. Both return LV2_Options_Status.
    [[nodiscard]] std::uint32_t get_option(LV2_Options_Option& option) const noexcept;
    [[nodiscard]] std::uint32_t set_option(const LV2_Options_Option& option) noexcept;

    [[nodiscard]] InlineDisplay& display() noexcept { return display_; }

private:
    void run_with_chores(std::uint32_t frames) noexcept;
    void read_controls() noexcept;
    void report_latency() noexcept;
    void run_for_editor(std::uint32_t frames, AtomPorts::Output output,
                        const Urids& urids) noexcept;
    void play(std::uint32_t frames, const Urids& urids) noexcept;
    void process(std::uint32_t start, std::uint32_t end) noexcept;
    [[nodiscard]] bool is_rate(const LV2_Options_Option& option) const noexcept;

    std::optional<Urids> urids_;
    const catalogue::PluginSpec& spec_;
    float rate_hz_;
    /// Whether the next run has more to do than filter, whatever the host sends.
    bool has_chores_ = true;
    bool is_watched_ = false;
    bool is_new_ = true;
    AudioPorts audio_;
    AtomPorts atoms_;
    ControlPorts controls_;
    Filter filter_;
    float* latency_ = nullptr;
    EditorFeed feed_;
    InlineDisplay display_;
    ArdourBeats ardour_beats_;
};

} // namespace maxflat::lv2
