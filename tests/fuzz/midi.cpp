#include "fuzz.hpp"
#include "standalone/midi/map.hpp"
#include "text/values.hpp"

#include <vector>

namespace maxflat::test {

/// A line for --cc, a line for --midi-channel, then one message.
void fuzz(std::string_view input) {
    MidiMap map;
    for (const bool is_assignment : {true, false}) {
        const std::string_view line = input.substr(0, input.find('\n'));
        input.remove_prefix(std::min(input.size(), line.size() + 1));
        try {
            is_assignment ? map.assign(line, 2) : map.listen_to(line);
        } catch (const BadValue& error) {
            require_one_plain_line(error.what());
        }
    }
    const std::vector<std::uint8_t> message(input.begin(), input.end());
    if (const auto change = map.decode(message)) {
        require(message.size() == 3 && message[0] >> 4 == 0xB && message[1] < 120 &&
                    message[2] < 128,
                "only a control change moves a control");
        require_valid(change->id, change->value);
    }
}

} // namespace maxflat::test
