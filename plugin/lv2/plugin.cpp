#include "lv2/plugin.hpp"

#include <lv2/core/lv2_util.h>

namespace maxflat::lv2 {
namespace {

template <typename T>
std::optional<double> number_as(const LV2_Options_Option& option, LV2_URID type) noexcept {
    if (option.type != type || option.size != sizeof(T) || option.value == nullptr) {
        return std::nullopt;
    }
    return *static_cast<const T*>(option.value);
}

std::optional<double> number_in(const LV2_Options_Option& option, const Urids& urids) noexcept {
    if (const auto number = number_as<float>(option, urids.atom_float)) {
        return number;
    }
    if (const auto number = number_as<double>(option, urids.atom_double)) {
        return number;
    }
    return number_as<std::int32_t>(option, urids.atom_int);
}

} // namespace

Plugin::Plugin(const Layout& layout, double rate_hz, const LV2_Feature* const* features)
    : layout_(layout), filter_(rate_hz, layout.channels), rate_hz_(static_cast<float>(rate_hz)) {
    if (const void* map = lv2_features_data(features, LV2_URID__map)) {
        urids_.emplace(*static_cast<const LV2_URID_Map*>(map));
    }
}

void Plugin::connect(std::uint32_t port, void* data) noexcept {
    if (port < layout_.output_port(0)) {
        inputs_[port] = static_cast<const float*>(data);
    } else if (port < layout_.from_editor_port()) {
        outputs_[port - layout_.output_port(0)] = static_cast<float*>(data);
    } else if (port == layout_.from_editor_port()) {
        atoms_.input = static_cast<const LV2_Atom_Sequence*>(data);
    } else if (port == layout_.to_editor_port()) {
        atoms_.output = static_cast<LV2_Atom_Sequence*>(data);
    } else if (const auto id = layout_.control_at(port)) {
        controls_.connect(*id, static_cast<const float*>(data));
    }
    audio_connected_ = true;
    for (std::uint32_t channel = 0; channel < layout_.channels; ++channel) {
        audio_connected_ &= inputs_[channel] != nullptr && outputs_[channel] != nullptr;
    }
}

void Plugin::run(std::uint32_t frames) noexcept {
    if (controls_.changed()) {
        filter_.set(controls_.read());
    }
    if (urids_) {
        static_cast<void>(atoms_.start_output(*urids_));
    }
    if (audio_connected_) {
        filter_.process(inputs_.data(), outputs_.data(), frames);
    }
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
    return LV2_OPTIONS_SUCCESS;
}

} // namespace maxflat::lv2
