// One instance of the editor in an LV2 host: it joins the window to the plugin's ports.
#pragma once

#include "catalogue/plugins.hpp"
#include "editor/x11/editor_window.hpp"
#include "lv2/atoms.hpp"

namespace maxflat::lv2 {

class Ui : private editor::Host {
public:
    /// Needs no feature; without urid:map there is no analyser. Throws if there can be no window.
    Ui(const catalogue::PluginSpec& spec, LV2UI_Write_Function write_port,
       LV2UI_Controller controller, const LV2_Feature* const* features);

    [[nodiscard]] editor::EditorWindow& window() { return window_; }

    /// The host passes on a control's new value, or a message from the plugin.
    void port_event(std::uint32_t port, std::uint32_t protocol, Bytes data);

    /// The host calls it about 30 times a second. False once the window has gone.
    bool idle();

private:
    void write(ControlId id, float value) override;
    void touch(ControlId id, bool grabbed) override;
    void receive(Atom message);
    void ask_for_audio();

    catalogue::PluginSpec spec_;
    LV2UI_Write_Function write_port_;
    LV2UI_Controller controller_;
    const LV2UI_Touch* touch_;
    Urids urids_;
    editor::EditorWindow window_;
    std::chrono::steady_clock::time_point next_request_;
};

} // namespace maxflat::lv2
