#include "hostile_host.hpp"

#include "catalogue/plugins.hpp"
#include "support/signals.hpp"

#include <cstring>
#include <limits>

namespace maxflat::test {
namespace {

using Limits = std::numeric_limits<float>;

constexpr std::array odd_numbers{Limits::quiet_NaN(),
                                 Limits::infinity(),
                                 -Limits::infinity(),
                                 Limits::max(),
                                 Limits::lowest(),
                                 Limits::denorm_min(),
                                 -0.0F,
                                 2e6F};

bool is_clean(float sample) noexcept {
    return std::isnormal(sample) || sample == 0;
}

} // namespace

HostileHost::HostileHost(const char* uri, double rate_hz, unsigned seed)
    : host_(uri, rate_hz), random_(seed), rate_hz_(rate_hz), noise_(noise(2 * max_frames, seed)),
      inputs_(host_.channels() + host_.sidechain_channels()),
      outputs_(catalogue::find_plugin(uri)->layout().outputs()) {
    for (const Control& each : catalogue::find_plugin(uri)->controls) {
        controls_.push_back(&each);
    }
    if (catalogue::find_plugin(uri)->has_transport_port()) {
        atom_ports_.emplace_back("transport");
    }
    for (int i = 0; i < 500; ++i) {
        events_.push_back(hostile_position());
        events_.push_back(hostile_midi());
    }
    connect_audio();
}

AtomBytes HostileHost::hostile_position() {
    constexpr std::array number_types{LV2_ATOM__Double, LV2_ATOM__Float, LV2_ATOM__Int,
                                      LV2_ATOM__Long, LV2_ATOM__String};
    constexpr std::array edges{0.0, -1.0, 1e-9, 2e9, -2e9};
    const std::size_t type = below(number_types.size());
    const auto field = [&](double usual) -> std::optional<double> {
        switch (below(8)) {
        case 0:
            return std::nullopt;
        case 1:
            return type < 2 ? odd_numbers[below(odd_numbers.size())] : usual;
        case 2:
            return type == 0 && below(2) == 0 ? std::numeric_limits<double>::max()
                                              : edges[below(edges.size())];
        default:
            return usual;
        }
    };
    return position_atom({field(1e7 * fraction()), field(1), field(static_cast<double>(below(99))),
                          field(4 * fraction()), field(4), field(below(2) == 0 ? 4 : 8),
                          field(20 + 300 * fraction())},
                         {below(2) == 0 ? LV2_ATOM__Object : LV2_ATOM__Blank, number_types[type]});
}

AtomBytes HostileHost::hostile_midi() {
    constexpr std::array statuses{0x80, 0x90, 0x90, 0xB0, 0xE0};
    constexpr std::array controllers{64, 120, 121, 123};
    const std::size_t status = statuses[below(statuses.size())];
    const std::size_t first = status == 0xB0 ? controllers[below(controllers.size())] : below(128);
    std::vector message{static_cast<std::uint8_t>(status + below(16)),
                        static_cast<std::uint8_t>(first), static_cast<std::uint8_t>(below(128))};
    if (below(3) == 0) {
        message[below(message.size())] = static_cast<std::uint8_t>(below(256));
        message.resize(below(6), 0xFF);
    }
    return midi_atom(message);
}

float HostileHost::hostile_value(const Control& control) noexcept {
    switch (below(8)) {
    case 0:
        return odd_numbers[below(odd_numbers.size())];
    case 1:
        return control.minimum;
    case 2:
        return control.maximum;
    case 3:
        return control.default_value;
    case 4:
        return static_cast<float>(std::lerp(control.minimum, control.maximum, 3 * fraction() - 1));
    default:
        return static_cast<float>(value_at(control, fraction()));
    }
}

/// Mostly short, so that many moves land inside one fade; now and then long enough to settle.
std::size_t HostileHost::block_frames() noexcept {
    return below(below(2000) == 0 ? max_frames : std::size_t{2} << below(7));
}

void HostileHost::move_control() noexcept {
    const Control& control = *controls_[below(controls_.size())];
    // Were it moved as often as the others, the sound would never come back from its dip.
    if (control.transition != Transition::restart || below(50) == 0) {
        host_.set(control.symbol, hostile_value(control));
    }
}

void HostileHost::connect_audio() noexcept {
    const std::size_t misalignment = below(max_misalignment);
    const auto any_buffer = [&](bool is_optional) {
        return is_optional && below(4) == 0 ? nullptr
                                            : &buffers_[below(buffers_.size())][misalignment];
    };
    for (std::size_t input = 0; input < inputs_.size(); ++input) {
        inputs_[input] = any_buffer(input >= host_.channels());
    }
    for (float*& output : outputs_) {
        output = any_buffer(outputs_.size() > host_.channels());
    }
    host_.connect_audio(inputs_, outputs_);
    calls_ += inputs_.size() + outputs_.size();
}

void HostileHost::connect_atoms() noexcept {
    const std::string_view symbol = atom_ports_[below(atom_ports_.size())];
    lilv_instance_connect_port(host_.instance(), host_.index(symbol),
                               below(3) == 0 ? nullptr : host_.sequence(symbol));
    ++calls_;
}

/// At any time, in the block or not, and now and then with a damaged byte.
void HostileHost::add_event(const AtomBytes& atom) noexcept {
    constexpr std::size_t capacity = 8192;
    constexpr std::array odd_frames{std::int64_t{-1}, std::numeric_limits<std::int64_t>::min(),
                                    std::numeric_limits<std::int64_t>::max()};
    const std::int64_t frame = below(10) == 0 ? odd_frames[below(odd_frames.size())]
                                              : static_cast<std::int64_t>(block_frames());
    LV2_Atom& sequence = host_.sequence(atom_ports_[1 + below(atom_ports_.size() - 1)])->atom;
    if (sizeof sequence + sequence.size + sizeof frame + atom.size() > capacity) {
        return;
    }
    auto* const event = reinterpret_cast<std::uint8_t*>(&sequence + 1) + sequence.size;
    std::memcpy(event, &frame, sizeof frame);
    std::ranges::copy(atom, event + sizeof frame);
    if (below(10) == 0) {
        event[sizeof frame + below(atom.size())] = static_cast<std::uint8_t>(below(256));
    }
    sequence.size += sizeof frame + atom.size();
}

/// Mostly the next comes soon; now and then late enough for a history and a latency to fill.
void HostileHost::restart() noexcept {
    host_.deactivate();
    if (below(2) == 0) {
        connect_audio();
    }
    host_.activate();
    calls_ += 2;
    next_restart_ = calls_ + below(below(40) == 0 ? 30000 : 400);
    sends_bad_samples_ = host_.latency() == 0 || below(2) == 0;
    may_return_bad_samples_ = false;
}

void HostileHost::fill_inputs(std::size_t frames) noexcept {
    constexpr std::array levels{0.0F, 1e-20F, 1.0F, 1.0F, 1.0F, 1.9e6F};
    for (float* input : inputs_) {
        const float level = levels[below(levels.size())];
        const float* source = &noise_[below(max_frames)];
        if (input != nullptr) {
            std::transform(source, source + frames, input,
                           [&](float each) { return each * level; });
        }
    }
    may_return_bad_samples_ = may_return_bad_samples_ && host_.latency() > 0;
    float* const spoilt = inputs_[below(inputs_.size())];
    if (sends_bad_samples_ && frames > 0 && spoilt != nullptr && below(50) == 0) {
        spoilt[below(frames)] = odd_numbers[below(odd_numbers.size())];
        may_return_bad_samples_ =
            may_return_bad_samples_ ||
            std::ranges::count(std::span(inputs_).first(host_.channels()), spoilt) > 0;
    }
}

std::string_view HostileHost::run() noexcept {
    constexpr float fence = 12345;
    const std::size_t frames = block_frames();
    for (float* output : outputs_) {
        if (output != nullptr) {
            std::fill_n(output, frames, Limits::quiet_NaN());
            output[frames] = fence;
        }
    }
    fill_inputs(frames);
    host_.run(frames);
    ++calls_;
    for (const float* output : outputs_) {
        if (output == nullptr) {
            continue;
        }
        if (output[frames] != fence) {
            return "a write past the end of the block";
        }
        if (!may_return_bad_samples_ && !std::all_of(output, output + frames, is_clean)) {
            return "an output sample that is unwritten, not finite or subnormal";
        }
    }
    if (static_cast<double>(host_.latency()) > 0.8 * rate_hz_ + 1) {
        return "a latency beyond the longest";
    }
    return {};
}

std::string_view HostileHost::act() noexcept {
    const std::size_t draw = below(1000);
    if (calls_ >= next_restart_) {
        restart();
    }
    if (draw < 500) {
        return run();
    }
    if (draw < 780) {
        move_control();
    } else if (draw < 900) {
        connect_audio();
    } else if (draw < 940) {
        connect_atoms();
    } else if (draw < 999) {
        add_event(events_[below(events_.size())]);
    } else {
        add_event(listen_request_);
    }
    return {};
}

std::string_view HostileHost::make_calls(std::size_t count) noexcept {
    std::string_view fault;
    for (const std::size_t end = calls_ + count; fault.empty() && calls_ < end;) {
        fault = act();
    }
    return fault;
}

} // namespace maxflat::test
