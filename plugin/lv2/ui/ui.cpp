#include "lv2/ui/ui.hpp"

#include "lv2/messages.hpp"
#include "lv2/options.hpp"

namespace maxflat::lv2 {
namespace {

constexpr std::uint32_t float_protocol = 0;

editor::WindowOptions window_options(const catalogue::PluginSpec& spec,
                                     const LV2_Feature* const* features, const Urids& urids) {
    editor::WindowOptions window;
    window.setup = editor::EditorSetup::of(spec);
    window.parent = reinterpret_cast<std::uintptr_t>(find_feature<void>(features, LV2_UI__parent));
    window.rate_hz = find_option(features, urids.sample_rate, urids).value_or(window.rate_hz);
    window.scale = find_option(features, urids.scale_factor, urids).value_or(window.scale);
    return window;
}

} // namespace

Ui::Ui(const catalogue::PluginSpec& spec, LV2UI_Write_Function write_port,
       LV2UI_Controller controller, const LV2_Feature* const* features)
    : spec_(spec), write_port_(write_port), controller_(controller),
      touch_(find_feature<LV2UI_Touch>(features, LV2_UI__touch)), urids_(features),
      window_(*this, window_options(spec, features, urids_)) {}

void Ui::port_event(std::uint32_t port, std::uint32_t protocol, Bytes data) {
    if (protocol == float_protocol) {
        const auto id = spec_.control_at(port);
        const auto value = take<float>(data);
        if (id && value && data.empty()) {
            window_.editor().set_control(*id, *value);
        }
    } else if (protocol == urids_.event_transfer && port == spec_.to_editor_port()) {
        receive(take_atom(data).value_or(Atom{}));
    }
}

void Ui::receive(Atom message) {
    if (const auto audio = read_audio(message, urids_)) {
        window_.editor().set_rate(audio->rate_hz);
        window_.editor().add_audio(audio->block);
    } else if (const auto status = read_status(message, urids_)) {
        window_.editor().set_reported_settings(status->settings);
        window_.editor().set_activity(status->activity);
    }
}

bool Ui::idle() {
    if (window_.idle() != editor::EditorWindow::State::open) {
        return false;
    }
    if (urids_.are_mapped() && window_.is_on_screen()) {
        ask_for_audio();
    }
    return true;
}

void Ui::write(ControlId id, float value) {
    write_port_(controller_, spec_.control_port(id), sizeof value, float_protocol, &value);
}

void Ui::touch(ControlId id, bool grabbed) {
    if (touch_ != nullptr) {
        touch_->touch(touch_->handle, spec_.control_port(id), grabbed);
    }
}

void Ui::ask_for_audio() {
    constexpr std::chrono::milliseconds interval{
        static_cast<int>(request_lasts_seconds * 1000 / 4)};
    const auto now = std::chrono::steady_clock::now();
    if (now >= next_request_) {
        next_request_ = now + interval;
        const LV2_Atom_Object request = listen_request(urids_);
        write_port_(controller_, spec_.from_editor_port(), sizeof request, urids_.event_transfer,
                    &request);
    }
}

} // namespace maxflat::lv2
