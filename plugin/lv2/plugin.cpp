#include "lv2/plugin.hpp"

#include "lv2/options.hpp"

namespace maxflat::lv2 {

Plugin::Plugin(const catalogue::PluginSpec& spec, double rate_hz,
               const LV2_Feature* const* features)
    : spec_(spec), filter_(rate_hz, spec.channels, spec.kind),
      rate_hz_(static_cast<float>(rate_hz)), urids_(Urids::from(features)),
      display_(features, rate_hz) {}

void Plugin::connect(std::uint32_t port, void* data) noexcept {
    if (port < spec_.output_port(0)) {
        inputs_[port] = static_cast<const float*>(data);
    } else if (port < spec_.from_editor_port()) {
        outputs_[port - spec_.output_port(0)] = static_cast<float*>(data);
    } else if (port == spec_.from_editor_port()) {
        atoms_.input = static_cast<const LV2_Atom_Sequence*>(data);
    } else if (port == spec_.to_editor_port()) {
        atoms_.output = static_cast<LV2_Atom_Sequence*>(data);
    } else if (const auto id = spec_.control_at(port)) {
        controls_.connect(*id, static_cast<const float*>(data));
    }
    audio_connected_ = true;
    for (std::uint32_t channel = 0; channel < spec_.channels; ++channel) {
        audio_connected_ &= inputs_[channel] != nullptr && outputs_[channel] != nullptr;
    }
}

void Plugin::run(std::uint32_t frames) noexcept {
    if (controls_.changed()) {
        const Settings& settings = controls_.read();
        filter_.set(settings);
        display_.show(settings);
    }
    display_.ask_for_redraw_if_stale();
    const AudioFormat format{rate_hz_, spec_.channels, audio_connected_ ? frames : 0};
    const std::span<float> message =
        urids_ ? feed_.begin(atoms_, *urids_, format) : std::span<float>{};
    if (!message.empty()) {
        process_and_report(frames, message);
    } else if (audio_connected_) {
        filter_.process(inputs_.data(), outputs_.data(), frames);
    }
}

/// The input is copied first, as the output may overwrite it.
void Plugin::process_and_report(std::uint32_t frames, std::span<float> message) noexcept {
    AnalyserFeed::copy(inputs_.data(), spec_.channels, message.first(message.size() / 2));
    filter_.process(inputs_.data(), outputs_.data(), frames);
    AnalyserFeed::copy(outputs_.data(), spec_.channels, message.last(message.size() / 2));
}

bool Plugin::is_rate(const LV2_Options_Option& option) const noexcept {
    return urids_ && option.context == LV2_OPTIONS_INSTANCE && option.key == urids_->sample_rate;
}

std::uint32_t Plugin::get_option(LV2_Options_Option& option) const noexcept {
    if (!is_rate(option)) {
        return LV2_OPTIONS_ERR_BAD_KEY;
    }
    option.size = sizeof(rate_hz_);
    option.type = urids_->atom_float;
    option.value = &rate_hz_;
    return LV2_OPTIONS_SUCCESS;
}

std::uint32_t Plugin::set_option(const LV2_Options_Option& option) noexcept {
    if (!is_rate(option)) {
        return LV2_OPTIONS_ERR_BAD_KEY;
    }
    const auto rate_hz = number_in(option, *urids_);
    // A new rate resets the filter, so being told the present one again must not.
    if (!rate_hz || (static_cast<float>(*rate_hz) != rate_hz_ && !filter_.set_rate(*rate_hz))) {
        return LV2_OPTIONS_ERR_BAD_VALUE;
    }
    rate_hz_ = static_cast<float>(*rate_hz);
    display_.show_rate(*rate_hz);
    return LV2_OPTIONS_SUCCESS;
}

} // namespace maxflat::lv2
