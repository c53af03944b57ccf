#include "standalone/midi/decoder.hpp"

#include <algorithm>

namespace maxflat {
namespace {

using Source = MidiMap::Source;

constexpr unsigned first_status = 0x80;
constexpr unsigned control_change_status = 0xB0;
constexpr unsigned program_change_status = 0xC0;
constexpr unsigned pressure_status = 0xD0;
constexpr unsigned system_status = 0xF0;

bool is_channel_message(std::span<const std::uint8_t> message) noexcept {
    if (message.empty() || message[0] < first_status || message[0] >= system_status) {
        return false;
    }
    const unsigned status = message[0] & 0xF0U;
    const bool is_short = status == program_change_status || status == pressure_status;
    return message.size() == (is_short ? 2 : 3) && message[1] < first_status &&
           message.back() < first_status;
}

} // namespace

MidiDecoder::MidiDecoder(MidiMap map) : map_(std::move(map)) {
    for (const MidiMap::Assignment& each : map_.assignments()) {
        knobs_.emplace_back(each.range, map_.has_soft_takeover());
        takes_nrpn_ = takes_nrpn_ || each.source == Source::nrpn;
    }
}

MidiEffect MidiDecoder::decode(std::span<const std::uint8_t> message, const Settings& settings,
                               double time) noexcept {
    if (!is_channel_message(message) || !map_.listens_to(message[0] & 0x0FU)) {
        return {};
    }
    switch (message[0] & 0xF0U) {
    case control_change_status:
        return control_change(selections_[message[0] & 0x0FU], message[1], message[2], settings,
                              time);
    case program_change_status:
        return {.program = message[1]};
    default:
        return {.is_for_keyboard = true};
    }
}

std::optional<NewValue> MidiDecoder::overdue(const Settings& settings, double time) noexcept {
    for (Knob& knob : knobs_) {
        if (const std::optional<NewValue> move = knob.overdue(settings, time)) {
            return move;
        }
    }
    return std::nullopt;
}

Knob* MidiDecoder::find(Source source, unsigned number) noexcept {
    const std::vector<MidiMap::Assignment>& all = map_.assignments();
    const auto found = std::find_if(all.begin(), all.end(), [&](const MidiMap::Assignment& each) {
        return each.source == source && each.number == number;
    });
    return found != all.end() ? &knobs_[static_cast<std::size_t>(found - all.begin())] : nullptr;
}

MidiEffect MidiDecoder::control_change(Selection& selection, unsigned number, unsigned value,
                                       const Settings& settings, double time) noexcept {
    for (const Source source : {Source::cc, Source::cc14}) {
        if (Knob* knob = find(source, number)) {
            return {.move = knob->coarse(value, settings, time)};
        }
    }
    if (Knob* knob = number >= cc::to_fine ? find(Source::cc14, number - cc::to_fine) : nullptr) {
        return {.move = knob->fine(value, settings)};
    }
    if (takes_nrpn_ && cc::carries_nrpn(number)) {
        return {.move = nrpn(selection, number, value, settings, time)};
    }
    if (number == cc::reset_all) {
        selection = {};
    }
    return {.is_for_keyboard = true};
}

std::optional<NewValue> MidiDecoder::nrpn(Selection& selection, unsigned number, unsigned value,
                                          const Settings& settings, double time) noexcept {
    if (number >= cc::nrpn_low) {
        selection.is_nrpn = number <= cc::nrpn_high;
        selection.high = number == cc::nrpn_high ? value : selection.high;
        selection.low = number == cc::nrpn_low ? value : selection.low;
        return std::nullopt;
    }
    Knob* knob = find(Source::nrpn, 128 * selection.high + selection.low);
    if (!selection.is_nrpn || knob == nullptr) {
        return std::nullopt;
    }
    if (number >= cc::data_increment) {
        return knob->increment(number == cc::data_increment ? 1 : -1, settings);
    }
    return number == cc::data_entry ? knob->coarse(value, settings, time)
                                    : knob->fine(value, settings);
}

} // namespace maxflat
