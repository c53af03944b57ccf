#include "lv2/plugin.hpp"

#include "lv2/options.hpp"
#include "lv2/position.hpp"

#include <utility>

namespace maxflat::lv2 {

Plugin::Plugin(const catalogue::PluginSpec& spec, double rate_hz,
               const LV2_Feature* const* features)
    : urids_(Urids::from(features)), spec_(spec), rate_hz_(static_cast<float>(rate_hz)),
      atoms_(urids_), controls_(spec.controls), filter_(rate_hz, spec.channels, spec.kind),
      display_(spec, features, rate_hz) {}

void Plugin::connect(std::uint32_t port, void* data) noexcept {
    if (port < spec_.from_editor_port()) {
        audio_.connect(spec_, port, data);
        has_chores_ = has_chores_ || data == nullptr;
    } else if (port == spec_.from_editor_port()) {
        atoms_.connect_input(data);
    } else if (port == spec_.to_editor_port()) {
        atoms_.connect_output(data);
    } else if (port < spec_.first_control_port()) {
        atoms_.connect_transport(data);
    } else if (port - spec_.first_control_port() < controls_.count()) {
        controls_.connect(port - spec_.first_control_port(), static_cast<const float*>(data));
    } else if (spec_.reports_latency() && port == spec_.latency_port()) {
        latency_ = static_cast<float*>(data);
        has_chores_ = true;
    }
}

void Plugin::activate() noexcept {
    // LV2 promises the ports' buffers only to run(), and a host may free them after deactivate().
    // Before the first run, those that it has just connected are there, and it wants the latency.
    if (std::exchange(is_new_, false) && latency_ != nullptr) {
        read_controls();
        report_latency();
    }
    filter_.reset();
}

void Plugin::read_controls() noexcept {
    const ControlSet changed = controls_.read();
    if (!changed.empty()) {
        filter_.set(controls_.settings(), changed);
        display_.show(controls_.settings(), changed);
    }
}

void Plugin::report_latency() noexcept {
    if (latency_ != nullptr) {
        *latency_ = static_cast<float>(filter_.latency());
    }
}

void Plugin::run_with_chores(std::uint32_t frames) noexcept {
    is_new_ = false;
    read_controls();
    report_latency();
    display_.ask_for_redraw_if_stale();
    if (urids_ && !atoms_.input().empty() && has_listen_request(atoms_.input(), *urids_)) {
        feed_.renew(rate_hz_);
    }
    if (std::exchange(is_watched_, feed_.is_wanted()) != feed_.is_wanted()) {
        filter_.set_watched(is_watched_);
    }
    has_chores_ = is_watched_ || latency_ != nullptr || !audio_.are_connected(spec_);

    const AtomPorts::Output output = atoms_.start_output();
    if (urids_ && is_watched_) {
        run_for_editor(frames, output, *urids_);
    } else if (urids_ && !(atoms_.input().empty() && atoms_.transport().empty())) {
        play(frames, *urids_);
    } else {
        process(0, frames);
    }
}

/// The input is copied first, as the output may overwrite it.
void Plugin::run_for_editor(std::uint32_t frames, AtomPorts::Output output,
                            const Urids& urids) noexcept {
    const AudioFormat format{rate_hz_, spec_.channels, audio_.are_connected(spec_) ? frames : 0};
    const auto status = [this] { return StatusMessage{controls_.settings(), filter_.activity()}; };
    const std::span<float> samples = feed_.send(output, format, status, urids);
    EditorFeed::copy(audio_.inputs(), spec_.channels, samples.first(samples.size() / 2));
    play(frames, urids);
    EditorFeed::copy(audio_.outputs(), spec_.channels, samples.last(samples.size() / 2));
}

/// Filters up to each event, and then hands it over. One whose time has passed counts at once, and
/// one beyond the block at its end.
void Plugin::play(std::uint32_t frames, const Urids& urids) noexcept {
    std::uint32_t done = 0;
    const auto process_until = [&](std::int64_t frame) {
        const auto end = static_cast<std::uint32_t>(std::clamp<std::int64_t>(frame, done, frames));
        process(std::exchange(done, end), end);
    };
    for_each_event(atoms_.transport(), atoms_.input(), [&](std::int64_t frame, Atom atom) {
        if (spec_.takes_midi && atom.type == urids.midi_event) {
            process_until(frame);
            filter_.receive_midi(
                {reinterpret_cast<const std::uint8_t*>(atom.body.data()), atom.body.size()});
        } else if (const auto position = position_in(atom, urids, ardour_beats_, rate_hz_);
                   position && spec_.takes_position) {
            process_until(frame);
            filter_.set_position(*position);
        }
    });
    process_until(frames);
}

void Plugin::process(std::uint32_t start, std::uint32_t end) noexcept {
    const auto filter = [&](const AudioPorts& audio) {
        filter_.process(audio.inputs(), audio.outputs(), end - start, audio.sidechain(spec_));
    };
    if (audio_.are_connected(spec_)) {
        start == 0 ? filter(audio_) : filter(audio_.from(start));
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
    display_.show_rate(*rate_hz);
    has_chores_ = true;
    return LV2_OPTIONS_SUCCESS;
}

} // namespace maxflat::lv2
