// One instance of any of the plugins: a Filter behind LV2's ports. Start with Plugin::run().
#pragma once

#include "core/ardour_beats.hpp"
#include "core/filter.hpp"
#include "lv2/control_ports.hpp"
#include "lv2/editor_feed.hpp"
#include "lv2/inline_display.hpp"

#include <lv2/options/options.h>

namespace maxflat::lv2 {

/// Everything but construction and set_option() is safe on the audio thread.
class Plugin {
public:
    /// Needs no feature. Throws for a rate out of range. `spec` must outlive it.
    Plugin(const catalogue::PluginSpec& spec, double rate_hz, const LV2_Feature* const* features);

    /// Notes where a port's data will be. A host may call it before every run, and with null.
    void connect(std::uint32_t port, void* data) noexcept;
    /// Forgets all past audio.
    void activate() noexcept;
    /// Turns so many frames of the inputs into the outputs; perhaps none.
    void run(std::uint32_t frames) noexcept;

    /// LV2's options interface, through which Carla changes the rate and the length of its blocks.
    [[nodiscard]] LV2_Options_Status get_option(LV2_Options_Option& option) const noexcept;
    [[nodiscard]] LV2_Options_Status set_option(const LV2_Options_Option& option);

    [[nodiscard]] InlineDisplay& display() noexcept { return display_; }

private:
    /// In the order of their ports: the inputs, the outputs, and then any side-chain.
    using AudioBuffers = std::array<float*, catalogue::max_audio_ports>;

    void read_controls() noexcept;
    void handle(Atom event) noexcept;
    void process(std::size_t start, std::size_t end, AtomOutput to_editor) noexcept;
    [[nodiscard]] float* const* audio_from(std::size_t frame) noexcept;
    void report(AtomOutput to_editor) noexcept;
    void report_latency() noexcept;
    [[nodiscard]] bool set_rate(double rate_hz) noexcept;

    const catalogue::PluginSpec& spec_;
    Urids urids_;
    float rate_hz_;
    bool has_been_activated_ = false;

    AudioBuffers audio_{};
    AudioBuffers later_audio_{};
    /// Whether the host has connected all the audio ports that it must.
    bool has_audio_ = false;
    /// Despite its name, this port also brings MIDI and positions. Only Keyed has `transport`, a
    /// second one for the same events.
    const LV2_Atom_Sequence* from_editor_ = nullptr;
    const LV2_Atom_Sequence* transport_ = nullptr;
    LV2_Atom_Sequence* to_editor_ = nullptr;
    ControlPorts controls_;
    float* latency_ = nullptr;

    Filter filter_;
    ArdourBeats ardour_beats_;
    EditorFeed feed_;
    InlineDisplay display_;
};

} // namespace maxflat::lv2
