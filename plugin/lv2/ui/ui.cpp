#include "lv2/ui/ui.hpp"

#include "lv2/messages.hpp"
#include "lv2/options.hpp"

#include <cstring>

namespace maxflat::lv2 {
namespace {

constexpr std::uint32_t float_protocol = 0;

editor::WindowOptions window_options(const catalogue::PluginSpec& spec,
                                     const LV2_Feature* const* features,
                                     const std::optional<Urids>& urids) {
    editor::WindowOptions window;
    window.setup = editor::EditorSetup::of(spec);
    window.parent = reinterpret_cast<std::uintptr_t>(find_feature<void>(features, LV2_UI__parent));
    const auto* option = find_feature<LV2_Options_Option>(features, LV2_OPTIONS__options);
    for (; urids && option != nullptr && option->key != 0; ++option) {
        if (option->key == urids->sample_rate) {
            window.rate_hz = number_in(*option, *urids).value_or(window.rate_hz);
        } else if (option->key == urids->scale_factor) {
            window.scale = number_in(*option, *urids).value_or(window.scale);
        }
    }
    return window;
}

} // namespace

Ui::Ui(const catalogue::PluginSpec& spec, LV2UI_Write_Function write_port,
       LV2UI_Controller controller, const LV2_Feature* const* features)
    : spec_(spec), write_port_(write_port), controller_(controller),
      touch_(find_feature<LV2UI_Touch>(features, LV2_UI__touch)), urids_(Urids::from(features)),
      window_(*this, window_options(spec, features, urids_)) {}

void Ui::port_event(std::uint32_t port, std::uint32_t protocol, std::span<const std::byte> data) {
    const auto id = spec_.control_at(port);
    if (id && protocol == float_protocol && data.size() == sizeof(float)) {
        float value = 0;
        std::memcpy(&value, data.data(), sizeof value);
        window_.editor().set_control(*id, value);
    } else if (urids_ && port == spec_.to_editor_port() && protocol == urids_->event_transfer) {
        if (const auto message = read_audio_message(data, *urids_)) {
            window_.editor().set_rate(message->rate_hz);
            window_.editor().add_audio(message->block);
        } else if (const auto status = read_status_message(data, *urids_)) {
            window_.editor().set_reported_settings(status->heard);
            window_.editor().set_activity(status->activity);
        }
    }
}

bool Ui::idle() {
    if (window_.idle() != editor::EditorWindow::State::open) {
        return false;
    }
    if (urids_ && window_.is_on_screen()) {
        ask_for_audio(*urids_);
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

void Ui::ask_for_audio(const Urids& urids) {
    constexpr std::chrono::milliseconds interval{
        static_cast<int>(request_lasts_seconds * 1000 / 4)};
    const auto now = std::chrono::steady_clock::now();
    if (now >= next_request_) {
        next_request_ = now + interval;
        const LV2_Atom_Object request = listen_request(urids);
        write_port_(controller_, spec_.from_editor_port(), sizeof request, urids.event_transfer,
                    &request);
    }
}

} // namespace maxflat::lv2
