#pragma once

#include "catalogue/plugins.hpp"
#include "editor/x11/editor_window.hpp"
#include "lv2/urids.hpp"

#include <lv2/ui/ui.h>

namespace maxflat::lv2 {

/// The editor behind a plugin's ports.
class Ui : private editor::Host {
public:
    /// Needs no feature; without urid:map there is no analyser. Throws if there can be no window.
    Ui(const catalogue::PluginSpec& spec, LV2UI_Write_Function write_port,
       LV2UI_Controller controller, const LV2_Feature* const* features);

    [[nodiscard]] editor::EditorWindow& window() { return window_; }

    void port_event(std::uint32_t port, std::uint32_t protocol, std::span<const std::byte> data);

    /// False once the window has gone.
    bool idle();

private:
    void write(ControlId id, float value) override;
    void touch(ControlId id, bool grabbed) override;
    void ask_for_audio(const Urids& urids);

    catalogue::PluginSpec spec_;
    LV2UI_Write_Function write_port_;
    LV2UI_Controller controller_;
    const LV2UI_Touch* touch_;
    std::optional<Urids> urids_;
    editor::EditorWindow window_;
    std::chrono::steady_clock::time_point next_request_;
};

} // namespace maxflat::lv2
