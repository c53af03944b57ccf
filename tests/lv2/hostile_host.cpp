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
    : host_(uri, rate_hz), random_(seed), noise_(noise(2 * max_frames, seed)),
      inputs_(host_.channels()), outputs_(host_.channels()) {
    for (const Control& each : controls) {
        if (catalogue::find_plugin(uri)->has(each.id)) {
            controls_.push_back(&each);
        }
    }
    connect_audio();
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
    host_.set(control.symbol, hostile_value(control));
}

void HostileHost::connect_audio() noexcept {
    const std::size_t misalignment = below(max_misalignment);
    for (std::size_t channel = 0; channel < host_.channels(); ++channel) {
        inputs_[channel] = &buffers_[below(buffers_.size())][misalignment];
        outputs_[channel] = &buffers_[below(buffers_.size())][misalignment];
    }
    host_.connect_audio(inputs_, outputs_);
    calls_ += 2 * host_.channels();
}

void HostileHost::connect_atoms() noexcept {
    const std::string_view symbol = below(2) == 0 ? "from_editor" : "to_editor";
    lilv_instance_connect_port(host_.instance(), host_.index(symbol),
                               below(3) == 0 ? nullptr : host_.sequence(symbol));
    ++calls_;
}

void HostileHost::ask_for_audio() noexcept {
    const struct {
        std::int64_t frame;
        LV2_Atom_Object request;
    } event{0, {{sizeof(LV2_Atom_Object_Body), object_type_}, {0, listen_type_}}};
    LV2_Atom_Sequence* sequence = host_.sequence("from_editor");
    std::memcpy(sequence + 1, &event, sizeof event);
    sequence->atom.size = sizeof(LV2_Atom_Sequence_Body) + sizeof event;
}

void HostileHost::restart() noexcept {
    host_.deactivate();
    if (below(2) == 0) {
        connect_audio();
    }
    host_.activate();
    calls_ += 2;
}

/// False if a bad sample went in, which a bypass must pass on as it came.
bool HostileHost::fill_inputs(std::size_t frames) noexcept {
    constexpr std::array levels{0.0F, 1e-20F, 1.0F, 1.0F, 1.0F, 1.9e6F};
    for (float* input : inputs_) {
        const float level = levels[below(levels.size())];
        const float* source = &noise_[below(max_frames)];
        std::transform(source, source + frames, input, [&](float each) { return each * level; });
    }
    if (frames == 0 || below(50) != 0) {
        return true;
    }
    inputs_[below(inputs_.size())][below(frames)] = odd_numbers[below(odd_numbers.size())];
    return false;
}

std::string_view HostileHost::run() noexcept {
    constexpr float fence = 12345;
    const std::size_t frames = block_frames();
    for (float* output : outputs_) {
        std::fill_n(output, frames, Limits::quiet_NaN());
        output[frames] = fence;
    }
    const bool is_input_clean = fill_inputs(frames);
    host_.run(frames);
    ++calls_;
    for (const float* output : outputs_) {
        if (output[frames] != fence) {
            return "a write past the end of the block";
        }
        if (is_input_clean && !std::all_of(output, output + frames, is_clean)) {
            return "an output sample that is unwritten, not finite or subnormal";
        }
    }
    return {};
}

std::string_view HostileHost::act() noexcept {
    const std::size_t draw = below(1000);
    if (draw < 500) {
        return run();
    }
    if (draw < 800) {
        move_control();
    } else if (draw < 950) {
        connect_audio();
    } else if (draw < 990) {
        connect_atoms();
    } else if (draw < 999) {
        restart();
    } else {
        ask_for_audio();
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
