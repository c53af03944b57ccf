#include "lv2/plugin.hpp"

#include "lv2/options.hpp"
#include "lv2/position.hpp"

namespace maxflat::lv2 {

Plugin::Plugin(const catalogue::PluginSpec& spec, double rate_hz,
               const LV2_Feature* const* features)
    : spec_(spec), urids_(features), rate_hz_(static_cast<float>(rate_hz)),
      controls_(spec.control_ports), filter_(rate_hz, spec.channels, spec.kind),
      feed_(spec.channels, urids_), display_(spec, features, rate_hz) {
    feed_.set_block_length(find_option(features, urids_.block_length, urids_).value_or(0));
}

void Plugin::connect(std::uint32_t port, void* data) noexcept {
    // Without URIDs there are no atoms, and such a host may give an atom port a single float.
    auto* const sequence = urids_.are_mapped() ? static_cast<LV2_Atom_Sequence*>(data) : nullptr;
    if (port < spec_.audio_ports()) {
        audio_[port] = static_cast<float*>(data);
        has_audio_ =
            std::count(audio_.begin(), audio_.begin() + spec_.required_audio_ports(), nullptr) == 0;
    } else if (port == spec_.from_editor_port()) {
        from_editor_ = sequence;
    } else if (port == spec_.to_editor_port()) {
        to_editor_ = sequence;
    } else if (spec_.has_transport_port() && port == spec_.transport_port()) {
        transport_ = sequence;
    } else if (spec_.control_at(port)) {
        controls_.connect(port - spec_.first_control_port(), static_cast<const float*>(data));
    } else if (spec_.reports_latency() && port == spec_.latency_port()) {
        latency_ = static_cast<float*>(data);
    }
}

void Plugin::activate() noexcept {
    // A host may want the latency before the first run. Later activations must leave the ports
    // alone: their buffers are promised to run() only, and may be freed after deactivation.
    if (!has_been_activated_ && latency_ != nullptr) {
        read_controls();
        report_latency();
    }
    has_been_activated_ = true;
    filter_.reset();
}

// Flattened, since hosts run as little as one frame at a time, and then the calls would cost more
// than the filter.
[[gnu::flatten]] void Plugin::run(std::uint32_t frames) noexcept {
    read_controls();

    Bytes transport = events_in(transport_, urids_);
    Bytes from_editor = events_in(from_editor_, urids_);
    const AtomOutput to_editor = start_sequence(to_editor_, urids_);

    // An event takes effect at its own frame, so the audio before it is processed first.
    std::int64_t done = 0;
    while (const auto event = take_earlier_event(transport, from_editor)) {
        const auto frame = std::clamp<std::int64_t>(event->frame, done, frames);
        process(done, frame, to_editor);
        done = frame;
        handle(event->atom);
    }
    process(done, frames, to_editor);

    report(to_editor);
}

void Plugin::read_controls() noexcept {
    if (const ControlSet changed = controls_.read(); !changed.empty()) {
        filter_.set(controls_.settings(), changed);
        display_.show(controls_.settings(), changed);
    }
}

void Plugin::handle(Atom event) noexcept {
    if (event.type == urids_.midi_event && spec_.takes_midi) {
        filter_.receive_midi(
            {reinterpret_cast<const std::uint8_t*>(event.body.data()), event.body.size()});
    } else if (is_object(event, urids_.time_position, urids_) && spec_.takes_position) {
        filter_.set_position(position_in(event, urids_, ardour_beats_, rate_hz_));
    } else if (is_object(event, urids_.listen, urids_)) {
        feed_.keep_on(rate_hz_);
        filter_.set_watched(true);
    }
}

/// Filters the frames from `start` up to `end`. While an editor listens, that may take several
/// goes.
void Plugin::process(std::size_t start, std::size_t end, AtomOutput to_editor) noexcept {
    while (start < end && has_audio_) {
        float* const* const inputs = audio_from(start);
        float* const* const outputs = inputs + spec_.output_port(0);
        const Sidechain sidechain{inputs + spec_.sidechain_port(0), spec_.sidechain_channels};

        std::size_t frames = end - start;
        if (feed_.is_on()) {
            frames = feed_.record_input(inputs, frames, to_editor);
        }
        filter_.process(inputs, outputs, frames, sidechain);
        if (feed_.is_on()) {
            feed_.record_output(outputs, frames);
        }
        start += frames;
    }
}

/// The audio buffers, so many frames into the block.
float* const* Plugin::audio_from(std::size_t frame) noexcept {
    if (frame == 0) {
        return audio_.data();
    }
    std::transform(audio_.begin(), audio_.end(), later_audio_.begin(),
                   [=](float* buffer) { return buffer != nullptr ? buffer + frame : nullptr; });
    return later_audio_.data();
}

void Plugin::report(AtomOutput to_editor) noexcept {
    report_latency();
    display_.ask_for_redraw_if_stale();
    if (feed_.is_on()) {
        feed_.send({controls_.settings(), filter_.activity()}, to_editor);
        filter_.set_watched(feed_.is_on());
    }
}

void Plugin::report_latency() noexcept {
    if (latency_ != nullptr) {
        *latency_ = static_cast<float>(filter_.latency());
    }
}

LV2_Options_Status Plugin::get_option(LV2_Options_Option& option) const noexcept {
    if (option.context != LV2_OPTIONS_INSTANCE || option.key != urids_.sample_rate) {
        return LV2_OPTIONS_ERR_BAD_KEY;
    }
    option.size = sizeof rate_hz_;
    option.type = urids_.forge.Float;
    option.value = &rate_hz_;
    return LV2_OPTIONS_SUCCESS;
}

LV2_Options_Status Plugin::set_option(const LV2_Options_Option& option) {
    const double value = number_in(option, urids_).value_or(0);
    if (option.context == LV2_OPTIONS_INSTANCE && option.key == urids_.block_length) {
        feed_.set_block_length(value);
        return LV2_OPTIONS_SUCCESS;
    }
    if (option.context == LV2_OPTIONS_INSTANCE && option.key == urids_.sample_rate) {
        return set_rate(value) ? LV2_OPTIONS_SUCCESS : LV2_OPTIONS_ERR_BAD_VALUE;
    }
    return LV2_OPTIONS_ERR_BAD_KEY;
}

bool Plugin::set_rate(double rate_hz) noexcept {
    // A new rate resets the filter, so being told the present one again must not.
    if (static_cast<float>(rate_hz) != rate_hz_ && !filter_.set_rate(rate_hz)) {
        return false;
    }
    rate_hz_ = static_cast<float>(rate_hz);
    display_.show_rate(rate_hz);
    return true;
}

} // namespace maxflat::lv2
