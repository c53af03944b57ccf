#include "client_setup.hpp"
#include "fuzz.hpp"
#include "standalone/midi/decoder.hpp"
#include "text/values.hpp"

#include <algorithm>

namespace maxflat::test {
namespace {

/// A line each for --cc, --cc14, --nrpn, --program and --midi-channel.
MidiMap take_map(std::string_view& input) {
    const ClientSetup setup = client_setup(input.size());
    MidiMap map(setup);
    for (int flag = 0; flag < 5; ++flag) {
        const std::string_view line = input.substr(0, input.find('\n'));
        input.remove_prefix(std::min(input.size(), line.size() + 1));
        try {
            if (flag < 3) {
                map.assign(static_cast<MidiMap::Source>(flag), line, setup);
            } else {
                flag == 3 ? map.assign_program(line) : map.listen_to(line);
            }
        } catch (const BadValue& error) {
            require_one_plain_line(error.what());
        }
    }
    if (input.size() % 2 != 0) {
        map.use_soft_takeover();
    }
    return map;
}

void carry_out(const NewValue& move, const MidiMap& map, Settings& settings) {
    require_valid(move.id, move.value);
    const double position = position_of(control(move.id), move.value);
    const auto allows = [&](const MidiMap::Assignment& each) {
        const auto [low, high] = std::minmax(each.range.from, each.range.to);
        return each.range.id == move.id && position > low - 1e-6 && position < high + 1e-6;
    };
    require(std::any_of(map.assignments().begin(), map.assignments().end(), allows),
            "a controller keeps to its range");
    settings.set(move.id, move.value);
}

} // namespace

/// The flags, then messages, each after a byte for its length and the time since the last.
void fuzz(std::string_view input) {
    const MidiMap map = take_map(input);
    MidiDecoder decoder(map);
    Settings settings;
    for (double seconds = 0; !input.empty();) {
        const auto lead = static_cast<unsigned char>(input.front());
        const std::string_view bytes = input.substr(1, lead % 8);
        input.remove_prefix(1 + bytes.size());
        seconds += lead / 8000.0;
        while (const std::optional<NewValue> move = decoder.overdue(settings, seconds)) {
            carry_out(*move, map, settings);
        }
        const std::vector<std::uint8_t> message(bytes.begin(), bytes.end());
        const MidiEffect effect = decoder.decode(message, settings, seconds);
        require(effect.program.value_or(0) < midi_programs, "a program has a place");
        if (effect.move) {
            require(message.size() == 3 && message[0] >> 4 == 0xB && message[1] < 120 &&
                        message[2] < 128,
                    "only a control change moves a control");
            carry_out(*effect.move, map, settings);
        }
    }
}

} // namespace maxflat::test
