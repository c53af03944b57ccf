#include "standalone/midi/map.hpp"

#include "core/settings.hpp"
#include "standalone/control/parameters.hpp"
#include "text/spelling.hpp"
#include "text/values.hpp"

#include <cmath>

namespace maxflat {
namespace {

constexpr unsigned control_change = 0xB0;
constexpr unsigned last_step = 127;

/// The step nearest to 0 dB is exactly that, or a knob could never make the filter flat.
double value_of(const Control& each, unsigned step) noexcept {
    const bool is_neutral = each.minimum < 0 && std::lround(position_of(each, 0) * last_step) ==
                                                    static_cast<long>(step);
    return is_neutral ? 0 : value_at(each, static_cast<double>(step) / last_step);
}

} // namespace

MidiMap::MidiMap() noexcept {
    targets_[74] = {ControlId::frequency, true};
    targets_[71] = {ControlId::resonance, true};
}

void MidiMap::assign(std::string_view assignment, std::size_t audio_channels) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string_view::npos) {
        throw BadValue("cc: " + in_quotes(assignment) +
                       " lacks an =; use NUMBER=SYMBOL, as in 1=mix");
    }
    const auto number = static_cast<std::size_t>(
        parse_count("cc", assignment.substr(0, equals), 0, static_cast<int>(targets_.size()) - 1));
    const std::string_view symbol = assignment.substr(equals + 1);
    if (plain(symbol) == "none") {
        targets_[number].reset();
        return;
    }
    const Parameter* parameter = find_parameter(symbol);
    if (parameter == nullptr) {
        throw BadValue("cc: " + in_quotes(symbol) + " is not a control; use " + parameter_names() +
                       " or none");
    }
    check_channels(parameter->id, control(parameter->id).maximum, audio_channels);
    for (std::optional<Target>& target : targets_) {
        if (target && target->is_default && target->id == parameter->id) {
            target.reset();
        }
    }
    targets_[number] = {parameter->id, false};
}

void MidiMap::listen_to(std::string_view channel) {
    if (plain(channel) == "all") {
        channel_.reset();
    } else {
        channel_ = parse_count("midi-channel", channel, 1, 16) - 1;
    }
}

std::optional<Change> MidiMap::decode(std::span<const std::uint8_t> message) const noexcept {
    if (message.size() != 3 || (message[0] & 0xF0U) != control_change ||
        message[1] >= targets_.size() || message[2] > last_step) {
        return std::nullopt;
    }
    const std::optional<Target>& target = targets_[message[1]];
    if (!target || (channel_ && *channel_ != (message[0] & 0x0FU))) {
        return std::nullopt;
    }
    return Change{target->id, value_of(control(target->id), message[2])};
}

} // namespace maxflat
